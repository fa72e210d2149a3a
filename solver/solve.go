// Package solver finds routes for the orienteering problem, with and without neighborhoods.
package solver

import (
	"context"
	"fmt"
	"time"

	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// Solve searches until a limit is reached or ctx ends. Ending ctx is no error: the result holds the best
// route so far, and says why the run stopped. An infeasible problem gives an *op.NoRouteError, and one that
// the algorithm does not take an *UnsupportedError.
func Solve(ctx context.Context, problem *op.Problem, options Options) (Result, error) {
	began := time.Now()
	algorithm, err := admit(problem, options)
	if err != nil {
		return Result{}, err
	}
	options = options.withDefaults(algorithm, problem)
	r := &run{problem: problem, options: options, began: began, judge: op.NewJudge(problem)}
	if options.From != nil {
		if _, _, err := r.judge.Measure(options.From); err != nil {
			return Result{}, fmt.Errorf("cannot carry on from this route: %w", err)
		}
	}
	config := search.Config{Problem: problem, Seed: options.Seed, Threads: options.Threads, From: options.From}
	r.search = algorithm.start(config, options)
	stopped := r.advance(ctx)
	best := r.tour(r.search.Best())
	if r.fault != nil {
		return Result{}, fmt.Errorf("%s made an invalid route, which is a bug: %w", algorithm.Name, r.fault)
	}
	return Result{
		Routes: []op.Tour{best}, Reward: best.Reward, Length: best.Length,
		Algorithm: algorithm.Name, Seed: options.Seed, Epochs: r.epochs, Threads: options.Threads,
		Elapsed: r.elapsed(), Stopped: stopped,
	}, nil
}

func admit(problem *op.Problem, options Options) (Algorithm, error) {
	if err := options.Validate(); err != nil {
		return Algorithm{}, err
	}
	if err := problem.Validate(); err != nil {
		return Algorithm{}, err
	}
	algorithm, err := Lookup(options.Algorithm)
	if err != nil {
		return Algorithm{}, err
	}
	return algorithm, algorithm.Accepts(problem)
}

// run is the state of one call to Solve.
type run struct {
	problem   *op.Problem
	options   Options
	judge     *op.Judge
	search    search.Search
	began     time.Time
	observing time.Duration // spent in Options.Observe
	epochs    int
	fault     error // why the rules rejected one of the search's routes
}

func (r *run) advance(ctx context.Context) StopReason {
	limited := ctx
	if r.options.TimeLimit > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithDeadline(ctx, r.began.Add(r.options.TimeLimit))
		defer cancel()
	}
	for r.fault == nil && limited.Err() == nil && !r.overdue() {
		outcome := r.search.Epoch(limited)
		if outcome == search.Interrupted {
			break
		}
		r.epochs++
		r.report()
		switch {
		case outcome == search.Complete:
			return StoppedComplete
		case outcome == search.Exhausted:
			return StoppedFinished
		case r.epochs == r.options.Epochs:
			return StoppedAtEpochLimit
		}
	}
	if ctx.Err() != nil {
		return StoppedByCancel
	}
	return StoppedAtTimeLimit
}

// overdue reads the clock, since a context's timer fires up to 20 ms late while every core is busy.
func (r *run) overdue() bool {
	return r.options.TimeLimit > 0 && time.Since(r.began) >= r.options.TimeLimit
}

func (r *run) report() {
	if r.options.Observe == nil {
		return
	}
	called := time.Now()
	r.options.Observe(Progress{Epoch: r.epochs, Epochs: r.options.Epochs, Elapsed: r.elapsed(), run: r})
	r.observing += time.Since(called)
}

func (r *run) elapsed() time.Duration { return time.Since(r.began) - r.observing }

// tour judges one of the search's routes. Nil stands for the route that the run began with.
func (r *run) tour(route op.Route) op.Tour {
	if route == nil {
		route = r.options.From
	}
	if route == nil {
		route = r.problem.RouteThrough()
	}
	tour, err := r.judge.Evaluate(route)
	if err != nil && r.fault == nil {
		r.fault = err
	}
	return tour
}
