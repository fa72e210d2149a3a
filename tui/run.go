package tui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"orienteer/instances"
	"orienteer/solver"
	"orienteer/solver/op"
	"orienteer/solver/study"
	"orienteer/tui/internal/screen/mapview"
	"orienteer/tui/internal/session"
	"orienteer/tui/internal/subject"
)

// worthKeeping is how long a cancelled run must have worked to enter the history.
const worthKeeping = time.Second

var endings = map[solver.StopReason]string{
	solver.StoppedAtEpochLimit: "done",
	solver.StoppedAtTimeLimit:  "time up",
	solver.StoppedByCancel:     "stopped",
	solver.StoppedFinished:     "done",
	solver.StoppedComplete:     "all collected",
}

// run is one solve. A worker's answer goes to its own run, so a late one cannot disturb the run on screen.
type run struct {
	// These do not change once the run is made, so its worker may read them.
	instance *instances.Instance
	parameters
	field     *mapview.Field
	bestKnown float64 // 0 if none; never given to a solver
	began     float64 // the reward of the route that it carries on from, if any
	recording *recording
	restored  bool // it comes from a record, so it has a curve but only one picture

	solving bool
	cancel  context.CancelFunc
	result  solver.Result // once it is no longer solving
}

// newRun checks that the parameters give a problem which the algorithm can solve.
func newRun(in *instances.Instance, p parameters) (r *run, notes []string, err error) {
	problem, notes, err := subject.Problem(in, p.Settings)
	if err != nil {
		return nil, nil, err
	}
	algorithm, err := solver.Lookup(p.options.Algorithm)
	if err == nil {
		err = algorithm.Accepts(problem)
	}
	if err != nil {
		return nil, nil, err
	}
	bestKnown, _ := in.BestKnown(p.Settings)
	r = &run{
		instance: in, parameters: p, field: mapview.NewField(problem), bestKnown: bestKnown,
		recording: &recording{}, cancel: func() {},
	}
	if p.options.From != nil {
		from, _ := problem.Evaluate(p.options.From) // solving reports a route that does not fit
		r.began = from.Reward
	}
	return r, notes, nil
}

// restoreRun rebuilds a finished run. The rules measure its route again.
func restoreRun(in *instances.Instance, record study.Record) (*run, error) {
	options, err := record.Options()
	if err != nil {
		return nil, err
	}
	if options.SOM == (solver.SOMOptions{}) {
		options.SOM = solver.DefaultSOM()
	}
	if record.EpochLimit == 0 && record.TimeLimit == 0 && record.Stopped != solver.StoppedByCancel && record.Stopped != solver.StoppedAtTimeLimit {
		options.Epochs = 0 // the algorithm's own amount repeats the run too, and suits other settings better
	}
	r, _, err := newRun(in, parameters{instances.Settings{Budget: &record.Budget, Radius: record.Radius}, options})
	if err != nil {
		return nil, err
	}
	if r.result, err = record.Result(r.problem()); err != nil {
		return nil, err
	}
	r.restored = true
	for _, s := range record.Curve() {
		r.recording.samples.add(sample{epoch: s.Epoch, bestReward: s.Reward})
	}
	r.recording.finish(r.result)
	return r, nil
}

func (r *run) problem() *op.Problem { return r.field.Problem }

// latest is the run's last epoch. Its best is nil before the first.
func (r *run) latest() picture {
	recorded, _ := r.recording.extent()
	p, _ := r.recording.pictureAt(recorded)
	return p
}

func (r *run) describe() string { return describe(r.instance, r.parameters) }

func describe(in *instances.Instance, p parameters) string {
	return in.Name + " · " + describeSettings(in, p)
}

func describeSettings(in *instances.Instance, p parameters) string {
	s := "budget " + showBudget(p, in)
	if radius, _ := in.DefaultRadius(); radius > 0 || p.Radius != nil && *p.Radius > 0 {
		s += " · radius " + showRadius(p, in)
	}
	return s
}

// solveFunc is how this user's solves reach the solver.
func (m *model) solveFunc() session.SolveFunc {
	if visitor := m.config.Visitor; visitor != nil {
		return visitor.Solve
	}
	return solver.Solve
}

// start solves in the background, and writes the history from there, so that a hang-up does not lose the run.
func (m *model) start(r *run) tea.Cmd {
	var ctx context.Context
	ctx, r.cancel = context.WithCancel(m.workers.ctx)
	r.solving = true
	solve, config, options := m.solveFunc(), m.config, r.options
	options.Observe = r.recording.observe
	return inBackground(m,
		func() (solver.Result, error) {
			result, err := solve(ctx, r.problem(), options)
			if err != nil {
				return result, err
			}
			r.recording.finish(result)
			return result, remember(config, r, result)
		},
		func(m *model, result solver.Result, err error) tea.Cmd { return m.finish(r, result, err) })
}

func (m *model) finish(r *run, result solver.Result, err error) tea.Cmd {
	r.cancel()
	r.solving, r.result = false, result
	wanted := r == m.explore.run || m.compare.indexOf(r) >= 0
	if result.Routes == nil {
		m.compare.remove(r)
	}
	if r == m.explore.run && result.Routes == nil {
		m.explore.run = nil
	} else if r == m.explore.run && (result.Stopped == solver.StoppedByCancel || m.view != exploreTab) {
		m.explore.skipToEnd()
	}
	if err != nil && wanted {
		return m.fail(err)
	}
	if m.view == historyTab {
		return m.readHistory()
	}
	return nil
}

// remember adds a run to the history. It runs on a worker.
func remember(config session.Config, r *run, result solver.Result) error {
	if config.History == "" || result.Stopped == solver.StoppedByCancel && result.Elapsed < worthKeeping {
		return nil
	}
	if info, err := os.Stat(string(config.History)); err == nil && config.Visitor != nil && info.Size() > config.Visitor.HistoryBytes {
		return errors.New("your history on this host is full; delete some runs to keep new ones")
	}
	solved := r.subject(r.instance)
	record := study.NewRecord(solved.Origin, solved.Radius, r.problem(), r.options, result)
	record.BestKnown = r.bestKnown
	var curve []study.Sample
	for _, s := range r.recording.allSamples() {
		curve = append(curve, study.Sample{Epoch: s.epoch, Reward: s.bestReward})
	}
	record.SetCurve(curve)
	return historyError(config, "the run is not in the history", config.History.Append(record))
}

// historyError keeps the host's paths from a visitor.
func historyError(config session.Config, consequence string, err error) error {
	switch {
	case err == nil:
		return nil
	case config.Visitor != nil:
		return fmt.Errorf("%s: the host cannot use its file", consequence)
	}
	return fmt.Errorf("%s: %w", consequence, err)
}
