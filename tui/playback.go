package tui

import (
	"fmt"
	"math"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

const (
	// playTime is how long a run takes to watch at normal speed, unless the solver itself takes longer.
	playTime = 3 * time.Second
	// Each step of speed doubles it.
	slowestSpeed, fastestSpeed = -4, 3
)

// playback is the screen's place in a recording. It never reaches the solver.
type playback struct {
	epoch     float64
	paused    bool
	speed     int
	fullSpeed bool
}

// advance moves on by some time. Epochs pass slowly at first, where a search changes most.
func (p *playback) advance(elapsed time.Duration, recorded, expected int) {
	if p.paused {
		return
	}
	if p.fullSpeed || expected == 0 {
		p.epoch = float64(recorded)
		return
	}
	share := math.Sqrt(p.epoch/float64(expected)) + math.Exp2(float64(p.speed))*elapsed.Seconds()/playTime.Seconds()
	p.epoch = min(share*share*float64(expected), float64(recorded))
}

func (p *playback) pace() string {
	switch {
	case p.paused:
		return "paused"
	case p.fullSpeed:
		return "full speed"
	case p.speed < 0:
		return fmt.Sprintf("1/%dx", 1<<-p.speed)
	}
	return fmt.Sprintf("%dx", 1<<p.speed)
}

// unfinished reports whether there is more of the run to come on screen.
func (e *exploreView) unfinished() bool {
	if e.run == nil {
		return false
	}
	recorded, _ := e.run.recording.extent()
	return e.run.solving || e.playback.epoch < float64(recorded)
}

func (e *exploreView) playing() bool { return e.unfinished() && !e.playback.paused }

func (e *exploreView) advance(elapsed time.Duration) {
	if e.run != nil {
		recorded, expected := e.run.recording.extent()
		e.playback.advance(elapsed, recorded, expected)
	}
}

// picture is the epoch on screen.
func (e *exploreView) picture() (picture, bool) {
	if e.run == nil {
		return picture{}, false
	}
	return e.run.recording.pictureAt(int(e.playback.epoch))
}

func (e *exploreView) skipToEnd() {
	recorded, _ := e.run.recording.extent()
	e.playback.epoch, e.playback.paused = float64(recorded), false
}

func (e *exploreView) status() string {
	p, ok := e.picture()
	switch {
	case e.opening:
		return "opening…"
	case e.run == nil:
		return ""
	case !ok:
		return e.run.options.Algorithm + " · solving…"
	}
	epoch, state := fmt.Sprint("epoch ", p.epoch), e.playback.pace()
	if _, expected := e.run.recording.extent(); expected > 0 {
		epoch += fmt.Sprint("/", expected)
	}
	if !e.unfinished() {
		state = endings[e.run.result.Stopped]
	}
	if e.run.options.From != nil && e.unfinished() && !e.playback.paused {
		state = "improving"
	}
	return e.run.options.Algorithm + " · " + epoch + " · " + state
}

func (m *model) togglePause() tea.Cmd {
	e := &m.explore
	switch {
	case e.run == nil:
		return m.explainNoRun()
	case e.unfinished():
		e.playback.paused = !e.playback.paused
	case e.run.restored:
		return m.warn("Only the result of this run was kept. Enter solves it again.")
	default:
		e.playback.epoch, e.playback.paused = 0, false
	}
	return nil
}

func stepping(pictures int) func(*model, int) tea.Cmd {
	return func(m *model, step int) tea.Cmd {
		e := &m.explore
		if e.run == nil {
			return m.explainNoRun()
		}
		if p, ok := e.run.recording.pictureNear(int(e.playback.epoch), step*pictures); ok {
			e.playback.epoch, e.playback.paused = float64(p.epoch), true
		}
		return nil
	}
}

// changeSpeed treats full speed as one step beyond the fastest.
func (m *model) changeSpeed(step int) tea.Cmd {
	p := &m.explore.playback
	if !p.fullSpeed {
		p.speed += step
	}
	p.fullSpeed = step > 0 && (p.fullSpeed || p.speed > fastestSpeed)
	p.speed = clamp(p.speed, slowestSpeed, fastestSpeed)
	return m.announceSpeed()
}

func (m *model) toggleFullSpeed() tea.Cmd {
	m.explore.playback.fullSpeed = !m.explore.playback.fullSpeed
	return m.announceSpeed()
}

// announceSpeed speaks only when the header does not show the speed.
func (m *model) announceSpeed() tea.Cmd {
	if m.explore.playing() {
		return nil
	}
	p := m.explore.playback
	p.paused = false
	return m.say("Runs play at %s.", p.pace())
}
