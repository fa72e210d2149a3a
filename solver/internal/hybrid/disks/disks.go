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
		given, isGiven := f.planOf(ctx, config.From)
		if isGiven {
			first.keepBetter(given)
		}
		if len(first.corners) > mostCornersWhole {
			start := first
			if !isGiven && first.prize < f.total && spreading > 1 {
				start = spread(ctx, f)
			}
			return []islands.Island{newRegions(f, first, start, config)}
		}
		group := make([]islands.Island, config.Threads)
		for i := range group {
			group[i] = newRounds(f, first, given, newDice(config.Seed, i))
		}
		return group
	})
}

// UsualEpochs is the amount of work that suits the problem when no limit is given.
func UsualEpochs(p *op.Problem) int { return min(60+2*len(p.Sites), 1500) }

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

func (s *standing) Current() op.Route { return s.field.routeOf(s.current) }
func (s *standing) Best() op.Route    { return s.field.routeOf(s.best.corners) }

func (s *standing) Score() (islands.Score, bool) {
	reward := s.field.given + float64(s.best.prize)*s.field.prizeUnit
	return islands.Score{Reward: reward, Length: s.best.length}, true
}

func (s *standing) hasAll() bool { return s.best.prize == s.field.total }
