// Package disks is the hybrid search for problems with radii. It anneals over the corners of a route, and counts
// all that the legs pass. A short route is annealed whole, in rounds from varied starts. A long one is annealed
// region by region, so that the cost of a step does not grow with the problem.
package disks

import (
	"context"
	"slices"

	"orienteer/solver/internal/hybrid/islands"
	"orienteer/solver/internal/hybrid/rng"
	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// New starts a run.
func New(config search.Config) search.Search {
	return islands.New(config, func(ctx context.Context) []islands.Island {
		in := newInstance(ctx, config.Problem)
		if in == nil {
			return nil
		}
		first := construct(ctx, in, in.limit)
		given, _ := in.solutionOf(ctx, search.Only(config.From))
		isGivenBetter := given.corners != nil && !first.beats(given.totals)
		if isGivenBetter {
			first = given
		}
		if len(first.corners) <= mostCornersWhole {
			return restartIslands(in, first, given, config)
		}
		if isGivenBetter || first.prize == in.total {
			return regionIslands(in, first, first, config)
		}
		return regionIslands(in, first, constructSparse(ctx, in), config)
	})
}

func restartIslands(in *instance, first, given solution, config search.Config) []islands.Island {
	group := make([]islands.Island, config.Threads)
	for i := range group {
		group[i] = newRestarts(in, first, given, rng.New(config.Seed, i))
	}
	return group
}

// regionIslands puts all threads on one route, or on several if one has too few regions for them.
func regionIslands(in *instance, first, start solution, config search.Config) []islands.Island {
	room := max(1, len(first.corners)/legsPerRegion)
	group := make([]islands.Island, (config.Threads+room-1)/room)
	for i := range group {
		var workers []rng.Source
		for thread := i; thread < config.Threads; thread += len(group) {
			workers = append(workers, rng.New(config.Seed, thread))
		}
		group[i] = newRegions(in, first, start, workers)
	}
	return group
}

// UsualEpochs is the amount of work that suits the problem when no limit is given.
func UsualEpochs(p *op.Problem) int { return min(40+3*len(p.Sites)/2, 1500) }

// incumbent is the best that a search has found, and the route that it shows as current.
type incumbent struct {
	instance *instance
	best     solution
	current  []corner
}

func newIncumbent(in *instance, first solution) incumbent {
	return incumbent{in, solution{slices.Clone(first.corners), first.totals}, slices.Clone(first.corners)}
}

func (s *incumbent) Current() []op.Route { return search.One(s.instance.routeOf(s.current)) }
func (s *incumbent) Best() []op.Route    { return search.One(s.instance.routeOf(s.best.corners)) }

func (s *incumbent) Score() (op.Score, bool) {
	reward := s.instance.given + float64(s.best.prize)*s.instance.prizeUnit
	return op.Score{Reward: reward, Length: s.best.length}, true
}

// adopt makes the route the best, if it is better.
func (s *incumbent) adopt(route op.Route) bool {
	adopted, ok := s.instance.solutionOf(context.Background(), route)
	return ok && s.best.keepBetter(adopted)
}

func (s *incumbent) hasAll() bool { return s.best.prize == s.instance.total }
