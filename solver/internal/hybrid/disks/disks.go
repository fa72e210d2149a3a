// Package disks is the hybrid search for problems with radii.
package disks

import (
	"cmp"
	"context"
	"math"
	"slices"

	"orienteer/solver/internal/hybrid/disks/waypoint"
	"orienteer/solver/internal/hybrid/islands"
	"orienteer/solver/internal/search"
	"orienteer/solver/internal/som"
	"orienteer/solver/op"
)

const workPerEpoch = 2_000_000

// New starts a search.
func New(config search.Config) search.Search {
	return islands.New(config, func(ctx context.Context) []islands.Island {
		f := newField(ctx, config.Problem)
		if f == nil {
			return nil
		}
		first := sweep(ctx, f)
		members := make([]islands.Island, config.Threads)
		for i := range members {
			members[i] = &island{annealer: annealer{path: newPath(f), random: search.NewRandom(config.Seed, uint64(i)), marks: make([]mark, len(f.disks))}, best: plan{slices.Clone(first.corners), first.prize, first.length}}
		}
		return members
	})
}

// UsualEpochs is the work to do when no limit is given.
func UsualEpochs(*op.Problem) int { return 300 }

type island struct {
	annealer
	best                 plan
	rounds               int
	roundFrom, roundWork int
	hot                  float64
}

func (s *island) Epoch(ctx context.Context) search.Outcome {
	if len(s.disks) == 0 {
		s.best = plan{[]corner{{s.start(), noDisk}, {s.end(), noDisk}}, 0, s.start().DistanceTo(s.end())}
		return search.Complete
	}
	for until := s.work + workPerEpoch; s.work < until; {
		if ctx.Err() != nil {
			return search.Interrupted
		}
		if s.work >= s.roundFrom+s.roundWork {
			s.nextRound(ctx)
			if s.best.prize == s.total && s.rounds > 5 {
				return search.Complete
			}
		}
		progress := float64(s.work-s.roundFrom) / float64(s.roundWork)
		s.heat = s.scale * s.hot * math.Pow(lastHeat/s.hot, progress)
		for range 8 {
			s.step()
		}
		if s.record.corners != nil && s.best.beatenBy(s.record.prize, s.record.length) {
			s.best = plan{append(s.best.corners[:0], s.record.corners...), s.record.prize, s.record.length}
		}
	}
	return search.Continue
}

func (s *island) nextRound(ctx context.Context) {
	s.record = plan{}
	s.hot = firstHeat
	switch {
	case s.rounds > 0 && s.uniform() >= freshChance:
		s.replace(s.best.corners)
		s.hot *= reheatShare
	case s.uniform() < somChance:
		m := som.New(search.Config{Problem: s.problem, Seed: s.random.Uint64()}, som.Parameters{Gain: 10, LearningRate: 0.6, GainDecay: 0.1})
		for range somEpochs {
			m.Epoch(ctx)
		}
		s.replace(s.cornersOf(m.Best()))
	default:
		s.replace([]corner{{s.start(), noDisk}, {s.end(), noDisk}})
		s.steps++
		s.scale = s.limit / 100
		for range 3 {
			disk := int32(s.below(len(s.disks)))
			s.collect(disk, (s.limit-s.length)*0.7)
		}
		for range 2 * len(s.disks) {
			s.recount()
			if disk := int32(s.below(len(s.disks))); s.counts[disk] == 0 {
				s.collect(disk, min(s.limit-s.length, s.limit/20))
			}
		}
		s.recount()
		s.pool = s.pool[:0]
	}
	s.notice()
	collected := 0
	for _, c := range s.counts {
		if c > 0 {
			collected++
		}
	}
	s.scale = s.limit / float64(collected+1)
	if s.rounds == 0 {
		s.price = 0.5 * float64(max(s.prize, s.total/prize(len(s.disks)))) / s.limit
	}
	s.roundWork = int(firstRoundWork * float64(collected+5) * math.Pow(roundGrowth, float64(s.rounds)))
	s.roundFrom = s.work
	s.rounds++
}

func (f *field) cornersOf(route op.Route) []corner {
	corners := []corner{{f.start(), noDisk}}
	seen := make([]bool, len(f.disks))
	var touched []int32
	var onLeg []corner
	for i := 1; i < len(route); i++ {
		a, b := route[i-1].Point, route[i].Point
		touched, _ = f.tree.appendTouched(touched[:0], a, b, a.DistanceTo(b))
		onLeg = onLeg[:0]
		for _, disk := range touched {
			if !seen[disk] {
				seen[disk] = true
				onLeg = append(onLeg, corner{waypoint.Closest(a, b, f.disks[disk].Point), disk})
			}
		}
		order := func(c, d corner) int { return cmp.Compare(squaredDistance(a, c.Point), squaredDistance(a, d.Point)) }
		if len(onLeg) > 0 {
			first, last := slices.MinFunc(onLeg, order), slices.MaxFunc(onLeg, order)
			if corners = append(corners, first); last != first {
				corners = append(corners, last)
			}
		}
	}
	return append(corners, corner{f.end(), noDisk})
}

func (f *field) routeOf(corners []corner) op.Route {
	route := make(op.Route, len(corners))
	for i := 1; i < len(corners)-1; i++ {
		route[i] = op.Stop{Site: int(f.sites[corners[i].disk]), Point: corners[i].Point}
	}
	route[0], route[len(route)-1] = op.Stop{Site: f.problem.Start, Point: f.start()}, op.Stop{Site: f.problem.End, Point: f.end()}
	return route
}

func (s *island) Current() op.Route { return s.Best() }
func (s *island) Best() op.Route    { return s.routeOf(s.best.corners) }
func (s *island) Adopt(op.Route)    {}
func (s *island) Score() (islands.Score, bool) {
	return islands.Score{Reward: s.given + float64(s.best.prize)*s.prizeUnit, Length: s.best.length}, s.best.corners != nil
}
