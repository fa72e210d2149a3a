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
// give their best so far.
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
	var (
		mutex     sync.Mutex
		trials    Trials
		bestTrial int
	)
	group, failed := errgroup.WithContext(ctx)
	group.SetLimit(concurrentTrials(options))
	for trial := 1; trial <= count && (trial == 1 || failed.Err() == nil); trial++ {
		mutex.Lock()
		trials.Rewards = append(trials.Rewards, 0)
		mutex.Unlock()
		group.Go(func() error {
			seeded := options
			seeded.Seed = trialSeed(options.Seed, trial)
			var result solver.Result
			err := safely(func() (err error) {
				result, err = solver.Solve(failed, problem, seeded)
				return err
			})
			if err != nil {
				return err
			}
			mutex.Lock()
			defer mutex.Unlock()
			trials.Rewards[trial-1] = result.Reward
			if bestTrial == 0 || beats(result, trials.Best) || !beats(trials.Best, result) && trial < bestTrial {
				trials.Best, bestTrial = result, trial
			}
			if onDone != nil {
				onDone(result)
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return Trials{}, err
	}
	return trials, nil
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
