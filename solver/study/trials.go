// Package study runs solves in numbers: trials, sweeps, their statistics and their log.
package study

import (
	"context"
	"fmt"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"orienteer/solver"
	"orienteer/solver/op"
)

// trialSeed is the seed of a trial, counted from 1. Giving it to a single solve repeats the trial.
func trialSeed(base uint64, trial int) uint64 { return base + uint64(trial-1) }

// Trials is the outcome of solving one problem with several seeds.
type Trials struct {
	Best    solver.Result
	Rewards []float64 // in the order of the trials
}

// RunTrials solves a problem count times, with seeds that rise by one from options.Seed. It shares options.Threads
// between the trials unless the algorithm uses them itself. Once ctx ends no more trials begin, and those under way
// give their best so far. Trials that run at once call options.Observe concurrently.
// onDone, if not nil, is called after each trial, never concurrently.
func RunTrials(
	ctx context.Context, problem *op.Problem, options solver.Options, count int, onDone func(solver.Result),
) (Trials, error) {
	if count < 1 {
		return Trials{}, fmt.Errorf("trials is %d, but must be at least 1", count)
	}
	if err := options.Validate(); err != nil {
		return Trials{}, err
	}
	t := trialRun{count: count, onDone: onDone}
	group, running := errgroup.WithContext(ctx)
	for range min(count, concurrentTrials(options)) {
		group.Go(func() error { return safely(func() error { return t.work(running, problem, options) }) })
	}
	if err := group.Wait(); err != nil {
		return Trials{}, err
	}
	return t.trials, nil
}

// trialRun is what the goroutines of one RunTrials share.
type trialRun struct {
	count  int
	onDone func(solver.Result)

	mutex     sync.Mutex
	trials    Trials
	bestTrial int
}

func (t *trialRun) work(ctx context.Context, problem *op.Problem, options solver.Options) error {
	for trial, ok := t.next(ctx); ok; trial, ok = t.next(ctx) {
		seeded := options
		seeded.Seed = trialSeed(options.Seed, trial)
		result, err := solver.Solve(ctx, problem, seeded)
		if err != nil {
			return err
		}
		t.keep(trial, result)
	}
	return nil
}

// next hands out the first trial even after ctx has ended, so that there is always a route.
func (t *trialRun) next(ctx context.Context) (trial int, ok bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	begun := len(t.trials.Rewards)
	if begun == t.count || begun > 0 && ctx.Err() != nil {
		return 0, false
	}
	t.trials.Rewards = append(t.trials.Rewards, 0)
	return begun + 1, true
}

func (t *trialRun) keep(trial int, result solver.Result) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.trials.Rewards[trial-1] = result.Reward
	if best := t.trials.Best; t.bestTrial == 0 || beats(result, best) || !beats(best, result) && trial < t.bestTrial {
		t.trials.Best, t.bestTrial = result, trial
	}
	if t.onDone != nil {
		t.onDone(result)
	}
}

func concurrentTrials(options solver.Options) int {
	if algorithm, err := solver.Lookup(options.Algorithm); err != nil || algorithm.Parallel {
		return 1
	}
	if options.Threads == 0 {
		return runtime.GOMAXPROCS(0)
	}
	return options.Threads
}

func beats(a, b solver.Result) bool {
	return a.Reward > b.Reward || a.Reward == b.Reward && a.Length < b.Length
}
