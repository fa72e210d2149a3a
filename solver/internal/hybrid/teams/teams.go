// Package teams is the hybrid search for problems with several vehicles or a clock. Read anneal.go first, which has
// the step: ruin and recreate on routes that stay feasible. tournament.go spends those steps on a small problem and
// regions.go on a large one, and disks.go adds radii.
package teams

import (
	"context"

	"orienteer/solver/internal/hybrid/islands"
	"orienteer/solver/internal/hybrid/rng"
	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// A model is annealed whole while its table of legs stays near the cache, and its routes are quick to scan.
const (
	mostNodesWhole = 1200
	mostStopsWhole = 300
)

// Takes reports whether a problem needs this engine.
func Takes(p *op.Problem) bool { return p.RouteCount() > 1 || p.Clock != nil }

// New starts a run.
func New(config search.Config) search.Search {
	return islands.New(config, func(ctx context.Context) []islands.Island {
		m := newModel(config.Problem)
		group := make([]islands.Island, config.Threads)
		if len(m.nodes) > mostStopsWhole {
			sites := newFinder(ctx, m)
			if sites == nil {
				return nil
			}
			first := firstPlan(ctx, sites, rng.New(config.Seed, len(group)))
			if _, stops := first.total(); stops > mostStopsWhole || len(m.nodes) > mostNodesWhole || ctx.Err() != nil {
				for i := range group {
					group[i] = newRegions(sites, first, config.From, rng.New(config.Seed, i))
				}
				return group
			}
		}
		if !m.radii && !m.tabulate(ctx) {
			return nil
		}
		for i := range group {
			group[i] = newTournament(m, config.From, rng.New(config.Seed, i))
		}
		return group
	})
}

// UsualEpochs is the amount of work that suits the problem when no limit is given.
func UsualEpochs(p *op.Problem) int {
	sites := min(len(p.Sites), 1500)
	return min(4+sites*sites/50, 2*sites, 1500)
}

// standing is the best plan of an island, and the one that it works on.
type standing struct {
	model   *model
	best    plan
	current *plan
	// Once everything is collected, the routes are shortened for a while.
	epochsComplete int
}

func (s *standing) Current() []op.Route { return s.model.routesOf(s.current) }
func (s *standing) Best() []op.Route    { return s.model.routesOf(&s.best) }

func (s *standing) Score() (op.Score, bool) { return s.model.score(&s.best), s.best.routes != nil }

// offer keeps a copy of a plan that is the best so far.
func (s *standing) offer(p *plan) bool {
	isRecord := p.isFeasible() && s.model.beats(p, &s.best)
	if isRecord {
		s.best.copyFrom(p)
	}
	return isRecord
}

func (s *standing) hasAll() bool {
	return s.best.routes != nil && s.best.missing == 0 && s.best.prize == s.model.totalPrize
}

// outcome ends an epoch that was not interrupted.
func (s *standing) outcome() search.Outcome {
	if s.hasAll() {
		if s.epochsComplete++; s.epochsComplete > min(2*len(s.model.nodes), 600) {
			return search.Complete
		}
	}
	return search.Continue
}
