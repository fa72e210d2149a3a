// Package disks is the hybrid search for problems with radii. It anneals over the corners of a route, and counts
// all that the legs pass. A short route is annealed whole, in rounds from varied starts. A long one is annealed
// region by region, so that the cost of a step does not grow with the problem.
package disks

import (
	"context"

	"orienteer/solver/internal/hybrid/islands"
	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// New starts a run.
func New(config search.Config) search.Search {
	return islands.New(config, func(ctx context.Context) []islands.Island {
		f := newField(ctx, config.Problem)
		if f == nil {
			return nil
		}
		first := sweep(ctx, f, f.limit)
		given, _ := f.planOf(ctx, search.Only(config.From))
		isGivenBetter := given.corners != nil && !first.beats(given.totals)
		if isGivenBetter {
			first = given
		}
		if len(first.corners) <= mostCornersWhole {
			return shareRounds(f, first, given, config)
		}
		if isGivenBetter || first.prize == f.total {
			return shareRegions(f, first, first, config)
		}
		return shareRegions(f, first, spread(ctx, f), config)
	})
}

func shareRounds(f *field, first, given plan, config search.Config) []islands.Island {
	group := make([]islands.Island, config.Threads)
	for i := range group {
		group[i] = newRounds(f, first, given, newDice(config.Seed, i))
	}
	return group
}

// shareRegions puts all threads on one route, or on several if one has too few regions for them.
func shareRegions(f *field, first, start plan, config search.Config) []islands.Island {
	room := max(1, len(first.corners)/legsPerRegion)
	group := make([]islands.Island, (config.Threads+room-1)/room)
	for i := range group {
		var workers []dice
		for thread := i; thread < config.Threads; thread += len(group) {
			workers = append(workers, newDice(config.Seed, thread))
		}
		group[i] = newRegions(f, first, start, workers)
	}
	return group
}

// UsualEpochs is the amount of work that suits the problem when no limit is given.
func UsualEpochs(p *op.Problem) int { return min(40+3*len(p.Sites)/2, 1500) }

// standing is the best that a search has found, and the route that it shows as current.
type standing struct {
	field   *field
	best    plan
	current []corner
}

func newStanding(f *field, first plan) standing {
	s := standing{field: f, current: append([]corner(nil), first.corners...)}
	s.best.keepBetter(first)
	return s
}

func (s *standing) Current() []op.Route { return search.One(s.field.routeOf(s.current)) }
func (s *standing) Best() []op.Route    { return search.One(s.field.routeOf(s.best.corners)) }

func (s *standing) Score() (op.Score, bool) {
	reward := s.field.given + float64(s.best.prize)*s.field.prizeUnit
	return op.Score{Reward: reward, Length: s.best.length}, true
}

// adopt makes the route the best, if it is better.
func (s *standing) adopt(route op.Route) bool {
	adopted, ok := s.field.planOf(context.Background(), route)
	return ok && s.best.keepBetter(adopted)
}

func (s *standing) hasAll() bool { return s.best.prize == s.field.total }
