// Package runs holds what the explorer's views share: a solve with its recording, and a sweep at work.
// Read run.go first.
package runs

import (
	"context"
	"errors"
	"os"
	"time"

	"orienteer/instances"
	"orienteer/solver"
	"orienteer/solver/op"
	"orienteer/solver/study"
	"orienteer/tui/internal/screen/mapview"
	"orienteer/tui/internal/session"
	"orienteer/tui/internal/subject"
)

// WorthKeeping is how long a cancelled run must have worked to enter the history.
const WorthKeeping = time.Second

// Run is one solve. A worker's answer goes to its own run, so a late one cannot disturb the run on screen.
type Run struct {
	// These do not change once the run is made, so its worker may read them.
	Setup
	Field     *mapview.Field
	BestKnown float64 // 0 if none; never given to a solver
	Began     float64 // the reward of the route that it carries on from, if any
	Recording *Recording
	Restored  bool // it comes from a record, so it has a curve but only one picture

	Solving bool
	Result  solver.Result // once it is no longer solving
	Cancel  context.CancelFunc
	holders int // the views that show it
}

// New checks that the setup gives a problem which the algorithm can solve.
func New(setup Setup) (r *Run, notes []string, err error) {
	problem, notes, err := subject.Problem(setup.Instance, setup.Settings)
	if err != nil {
		return nil, nil, err
	}
	algorithm, err := solver.Lookup(setup.Options.Algorithm)
	if err == nil {
		err = algorithm.Accepts(problem)
	}
	if err != nil {
		return nil, nil, err
	}
	r = &Run{Setup: setup, Field: mapview.NewField(problem, nil), Recording: &Recording{}, Cancel: func() {}}
	r.BestKnown, _ = setup.Instance.BestKnown(setup.Settings)
	if r.Continues() {
		from, _ := problem.Solution(setup.Options.StartingRoutes()) // solving reports routes that do not fit
		r.Began = from.Reward
	}
	return r, notes, nil
}

// Restore rebuilds a finished run. The rules measure its route again.
func Restore(in *instances.Instance, record study.Record) (*Run, error) {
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
	r, _, err := New(Setup{in, instances.Settings{Budget: &record.Budget, Radius: record.Radius}, options})
	if err != nil {
		return nil, err
	}
	if r.Result, err = record.Result(r.Problem()); err != nil {
		return nil, err
	}
	r.Restored = true
	for _, s := range record.Curve() {
		r.Recording.samples.add(Sample{Epoch: s.Epoch, Best: op.Score{Reward: s.Reward}})
	}
	r.Recording.finish(r.Result)
	return r, nil
}

// Problem is what the run solves.
func (r *Run) Problem() *op.Problem { return r.Field.Problem }

// Continues reports whether the run carries on from other routes.
func (r *Run) Continues() bool { return r.Options.StartingRoutes() != nil }

// Failed reports whether the run ended without routes.
func (r *Run) Failed() bool { return !r.Solving && r.Result.Routes == nil }

// Hold keeps the run going until Release.
func (r *Run) Hold() { r.holders++ }

// Held reports whether any view shows the run.
func (r *Run) Held() bool { return r.holders > 0 }

// Release cancels the run once no view holds it.
func (r *Run) Release() {
	if r.holders--; !r.Held() {
		r.Cancel()
	}
}

// Start gives the work of solving. That writes the history too, so that a hang-up does not lose the run.
func (r *Run) Start(ctx context.Context, config session.Config) func() (solver.Result, error) {
	ctx, r.Cancel = context.WithCancel(ctx)
	r.Solving = true
	options := r.Options
	options.Observe = r.Recording.observe
	return func() (solver.Result, error) {
		result, err := config.Solve(ctx, r.Problem(), options)
		if err != nil {
			return result, err
		}
		r.Recording.finish(result)
		return result, r.remember(config, result)
	}
}

// Finish takes the result of the work.
func (r *Run) Finish(result solver.Result) {
	r.Cancel()
	r.Solving, r.Result = false, result
}

func (r *Run) remember(config session.Config, result solver.Result) error {
	if config.History == "" || result.Stopped == solver.StoppedByCancel && result.Elapsed < WorthKeeping {
		return nil
	}
	if info, err := os.Stat(string(config.History)); err == nil && config.Visitor != nil && info.Size() > config.Visitor.HistoryBytes {
		return errors.New("your history on this host is full; delete some runs to keep new ones")
	}
	solved := r.Subject()
	record := study.NewRecord(solved.Origin, solved.Radius, r.Problem(), r.Options, result)
	record.BestKnown = r.BestKnown
	var curve []study.Sample
	for _, s := range r.Recording.Samples() {
		curve = append(curve, study.Sample{Epoch: s.Epoch, Reward: s.Best.Reward})
	}
	record.SetCurve(curve)
	return config.HistoryError("the run is not in the history", config.History.Append(record))
}
