package tui

import (
	"errors"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"orienteer/instances"
	"orienteer/solver"
	"orienteer/solver/study"
	"orienteer/tui/internal/text"
)

const maxPins = 4

// compareView is the third view: up to four runs side by side.
type compareView struct {
	pins   []pin
	cursor cursor
	trials int // of each run; above 1 they are repeated with further seeds
}

type pin struct {
	*run
	series int  // its colour and marker, which stay while other pins come and go
	trials *job // nil for a single trial
}

func (v *compareView) indexOf(r *run) int {
	return slices.IndexFunc(v.pins, func(p pin) bool { return p.run == r })
}

func (v *compareView) remove(r *run) {
	if at := v.indexOf(r); at >= 0 {
		v.pins[at].trials.stop()
		v.pins = slices.Delete(v.pins, at, at+1)
		v.cursor.move(0, len(v.pins))
	}
}

func (v *compareView) busy() bool {
	return slices.ContainsFunc(v.pins, func(p pin) bool { return p.solving || p.trials.running() })
}

func (v *compareView) status() string {
	status := text.Count(v.trials, "trial") + " each"
	if len(v.pins) == 0 {
		return ""
	}
	if v.busy() {
		return status + " · solving…"
	}
	return status
}

func (m *model) pinShown() tea.Cmd {
	if m.explore.run == nil {
		return m.explainNoRun()
	}
	return m.pin(m.explore.run)
}

func (m *model) pin(r *run) tea.Cmd {
	v := &m.compare
	if v.indexOf(r) >= 0 {
		return m.warn("This run is pinned already. Press 3 to compare.")
	}
	if len(v.pins) == maxPins {
		return m.warn("Compare holds %d runs. Press 3, and d to unpin one.", maxPins)
	}
	p := pin{run: r}
	for slices.ContainsFunc(v.pins, func(other pin) bool { return other.series == p.series }) {
		p.series++
	}
	command := m.repeat(&p)
	v.pins = append(v.pins, p)
	m.say("Pinned %d of %d. Press 3 to compare.", len(v.pins), maxPins)
	return command
}

// repeat starts the pin's trials, with the run's seed and those after it. A run that carried on from another
// route has none, since they would start from nothing.
func (m *model) repeat(p *pin) (command tea.Cmd) {
	p.trials.stop()
	p.trials = nil
	if m.compare.trials > 1 && p.options.From == nil {
		plan := study.Plan{Subjects: []study.Subject{p.subject(p.instance)}, Options: p.options, Trials: m.compare.trials}
		p.trials, command = m.launch(plan)
	}
	return command
}

func (m *model) changeTrials(step int) tea.Cmd {
	v := &m.compare
	trials := climb([]int{1, 5, 10, 20, 50, 100}, v.trials, step)
	if trials == v.trials {
		return nil
	}
	v.trials = trials
	var commands []tea.Cmd
	for i := range v.pins {
		commands = append(commands, m.repeat(&v.pins[i]))
	}
	return tea.Batch(commands...)
}

func (m *model) movePin(step int) tea.Cmd {
	m.compare.cursor.move(step, len(m.compare.pins))
	return nil
}

func withPin(act func(*model, *run) tea.Cmd) func(*model) tea.Cmd {
	return func(m *model) tea.Cmd {
		if len(m.compare.pins) == 0 {
			return m.warn("Nothing is pinned. Press p on a run in another view.")
		}
		return act(m, m.compare.pins[m.compare.cursor.row].run)
	}
}

func (m *model) unpin(r *run) tea.Cmd {
	m.compare.remove(r)
	if r != m.explore.run {
		r.cancel()
	}
	return nil
}

func (m *model) cancelComparing() tea.Cmd {
	for _, p := range m.compare.pins {
		p.cancel()
		p.trials.stop()
	}
	return nil
}

// solveMarked solves each marked instance with the current algorithm and its own last settings.
func (m *model) solveMarked() tea.Cmd {
	marked, shelf := slices.Clone(m.explore.list.marked), m.shelf
	if len(marked) == 0 {
		return m.warn("Mark some instances with m first.")
	}
	m.explore.opening = true // so that a second c waits, and then finds no marks
	return inBackground(m, func() (opened []*instances.Instance, err error) {
		for _, it := range marked {
			in := it.named
			if in == nil {
				if in, err = shelf.open(it.Name, instances.Ends{}); err != nil {
					return nil, err
				}
			}
			opened = append(opened, in)
		}
		return opened, nil
	}, (*model).compareInstances)
}

func (m *model) compareInstances(opened []*instances.Instance, err error) tea.Cmd {
	m.explore.opening = false
	var runs []*run
	for _, in := range opened {
		r, _, refusal := newRun(in, parameters{m.explore.settings[in.Fingerprint], m.explore.parameters.options})
		if errors.As(refusal, new(*solver.UnsupportedError)) { // the others name the instance themselves
			refusal = fmt.Errorf("%s: %w", in.Name, refusal)
		} else if errors.Is(refusal, instances.ErrNoBudget) {
			refusal = fmt.Errorf("%w; select it and press b to type one", refusal)
		}
		runs, err = append(runs, r), errors.Join(err, refusal)
	}
	if err != nil {
		m.fail(err)
		return m.openSelected()
	}
	displaced := max(0, len(m.compare.pins)+len(runs)-maxPins)
	for range displaced {
		m.unpin(m.compare.pins[0].run)
	}
	var commands []tea.Cmd
	for _, r := range runs {
		commands = append(commands, m.start(r), m.pin(r))
	}
	m.explore.list.marked, m.message = nil, message{}
	if displaced > 0 {
		m.warn("Unpinned %s to make room.", text.Count(displaced, "earlier run"))
	}
	return tea.Batch(append(commands, m.openSelected(), m.show(compareTab))...)
}
