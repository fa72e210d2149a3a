package tui

import (
	"errors"
	"maps"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"orienteer/instances"
	"orienteer/solver"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/mapview"
	"orienteer/tui/internal/session"
)

// manySites is the size from which an epoch of the map takes long, and its routes fall far behind.
const manySites = 5000

// inExplorerTerms turns the flags that a note names into keys.
var inExplorerTerms = strings.NewReplacer("--start and --end choose", "the keys B and E choose", "--start chooses", "the key B chooses")

type pane int

const (
	instancesPane pane = iota
	parametersPane
	mapPane
)

// exploreView is the first view: one instance, its parameters, and one run.
type exploreView struct {
	list     instanceList
	item     item                // the one that instance belongs to
	instance *instances.Instance // nil if the item is not here, or failed to open
	failure  error               // why it failed to open
	opening  bool
	noted    map[string]bool // the notes on instances that have been shown

	parameters      parameters
	settings        map[string]instances.Settings // the last used with each instance, by fingerprint
	repeating       bool                          // the epochs and threads are those of a reopened run, not the user's
	parameterCursor cursor

	run      *run // nil while the instance is only previewed
	playback playback
	mapState

	focus      pane
	fullScreen bool
}

func newExploreView(opening session.Opening) exploreView {
	options := solver.Options{Algorithm: opening.Algorithm, Seed: opening.Seed, SOM: solver.DefaultSOM()}
	e := exploreView{
		parameters: parameters{options: options}, settings: map[string]instances.Settings{}, parameterCursor: cursor{row: budgetRow},
		noted: map[string]bool{},
	}
	maps.Copy(e.settings, opening.Settings)
	return e
}

// preview shows an instance with the settings that it last had.
func (m *model) preview(it item, in *instances.Instance, failure error) {
	e := &m.explore
	if r := e.run; r != nil && r.solving && m.compare.indexOf(r) < 0 && r.latest().elapsed >= worthKeeping && m.config.History != "" {
		m.say("The run on %s was stopped. Press 4 to find it in History.", r.instance.Name)
	}
	m.dropRun()
	if e.repeating {
		e.parameters.options.Epochs, e.parameters.options.Threads, e.repeating = 0, 0, false
	}
	e.item, e.instance, e.failure = it, in, failure
	e.mapState = mapState{hidden: e.hidden}
	if in == nil {
		return
	}
	e.parameters.Settings = e.settings[in.Fingerprint]
	e.sketch()
	if note := in.Name + ": " + inExplorerTerms.Replace(strings.Join(in.Notes, "; ")); len(in.Notes) > 0 && !e.noted[note] {
		e.noted[note] = true
		m.warn("%s", note)
	}
}

func (e *exploreView) sketch() {
	problem, err := e.parameters.sketch(e.instance)
	if err != nil {
		problem = e.instance.Base() // solving reports the error
	}
	e.field = mapview.NewField(problem)
}

// dropRun takes the run off the screen, and ends it unless it is pinned.
func (m *model) dropRun() {
	if r := m.explore.run; r != nil && m.compare.indexOf(r) < 0 {
		r.cancel()
	}
	m.explore.run = nil
}

func (m *model) solveSelected() tea.Cmd {
	e := &m.explore
	if e.instance == nil && e.item.Origin == instances.Available {
		return m.offerDownload(e.item)
	}
	if e.instance == nil {
		return m.explainNoInstance()
	}
	return m.solveShowing(e.parameters)
}

func (m *model) solveShowing(p parameters) tea.Cmd {
	e := &m.explore
	m.dropRun()
	r, notes, err := newRun(e.instance, p)
	if err != nil {
		e.sketch()
		return m.explainRefusal(err)
	}
	e.run, e.field = r, r.field
	e.playback.epoch, e.playback.paused = 0, false
	if len(notes) > 0 {
		m.warn("Note: %s", strings.Join(notes, "; "))
	} else if p.options.Algorithm == session.WatchedAlgorithm && len(r.problem().Sites) >= manySites {
		m.warn("%s is slow on so many sites. Press a for %s.", session.WatchedAlgorithm, solver.DefaultAlgorithm)
	}
	return m.start(r)
}

func (m *model) explainRefusal(err error) tea.Cmd {
	var unsupported *solver.UnsupportedError
	switch {
	case errors.Is(err, instances.ErrNoBudget):
		m.warn("%s has no budget. Type the greatest length of the route.", m.explore.instance.Name)
		return typing(budgetRow)(m)
	case errors.As(err, &unsupported):
		return m.warn("%v. Press a for the next algorithm.", err)
	}
	return m.fail(err)
}

// improve carries on from the route on screen, with a new seed each time.
func (m *model) improve() tea.Cmd {
	e := &m.explore
	shown, ok := e.picture()
	if !ok {
		return m.explainNoRun()
	}
	algorithms := solver.Algorithms()
	p := e.run.parameters
	if improver := algorithms[slices.IndexFunc(algorithms, func(a solver.Algorithm) bool { return a.Improving })]; improver.Name != p.options.Algorithm {
		p.setAlgorithm(improver.Name)
	}
	p.options.From = shown.best.Route
	p.options.Seed++
	if e.run.restored { // its limits were set to repeat it
		p.options.Epochs, p.options.Threads = 0, 0
	}
	e.parameters.setAlgorithm(p.options.Algorithm)
	e.parameters.options.Seed = p.options.Seed
	return m.solveShowing(p)
}

// showRun puts a run from another view on screen, with the parameters that repeat it.
func (m *model) showRun(r *run) tea.Cmd {
	e := &m.explore
	if r != e.run {
		m.adopt(r.instance)
	}
	e.parameters, e.settings[r.instance.Fingerprint] = r.parameters, r.Settings
	e.parameters.options.From, e.repeating = nil, r.restored
	e.run, e.field = r, r.field
	e.skipToEnd()
	return m.show(exploreTab)
}

func (m *model) explainNoInstance() tea.Cmd {
	if m.explore.item.Origin == instances.Available {
		return m.warn("%s is not downloaded yet. Enter gets it.", m.explore.item.Name)
	}
	return m.warn("Choose an instance that opens first.")
}

func (m *model) explainNoRun() tea.Cmd { return m.warn("There is no route yet. Enter solves.") }

func (m *model) cycleFocus(step int) tea.Cmd {
	e := &m.explore
	e.focus, e.fullScreen = cycle([]pane{instancesPane, parametersPane, mapPane}, e.activePane(), step), false
	return nil
}

// activePane has the arrow keys.
func (e *exploreView) activePane() pane {
	if e.fullScreen {
		return mapPane
	}
	return e.focus
}

func (m *model) moveInExplore(step int) tea.Cmd {
	e := &m.explore
	switch e.activePane() {
	case instancesPane:
		return m.moveInList(step)
	case parametersPane:
		e.parameterCursor.move(step, len(e.parameters.rows()))
	case mapPane:
		e.pan(0, -step)
	}
	return nil
}

func (m *model) adjustInExplore(step int) tea.Cmd {
	if m.explore.activePane() == mapPane {
		m.explore.pan(step, 0)
		return nil
	}
	return m.stepParameter(step)
}

func (m *model) leaveInExplore() tea.Cmd {
	switch e := &m.explore; {
	case e.unfinished():
		e.run.cancel()
		e.skipToEnd()
	case e.site != nil:
		e.site = nil
	case e.fullScreen:
		e.fullScreen = false
	default:
		return m.setInstanceFilter("")
	}
	return nil
}

func (m *model) drawExplore(c canvas.Canvas) {
	e := &m.explore
	l := layOutExplore(c.Bounds(), e.focus, e.fullScreen, len(e.parameters.rows()))
	e.list.draw(c.Within(l.instances), e.focus == instancesPane)
	e.drawParameters(c.Within(l.parameters))
	e.drawMap(c.Within(l.field), l.stats.Empty())
	e.drawCharts(c.Within(l.reward), c.Within(l.length))
	e.drawStats(c.Within(l.stats))
}
