package points

import (
	"math"

	"orienteer/solver/internal/hybrid/linkernighan"
	"orienteer/solver/internal/hybrid/rng"
)

const (
	firstPopulation   = 8
	largestPopulation = 300
	// memberLinks bounds the populations of all islands together, to 96 MB.
	memberLinks = 6 << 20

	// An initial tour's skeleton has from fewestAnchors to mostAnchors nodes, so that some tours stay near the start
	// and others reach far clusters.
	fewestAnchors, mostAnchors = 2, 100
	mandatoryAnchors           = 300

	// kicksPerMove turns the moves of a cooling into kicks of the method of Lin and Kernighan.
	kicksPerMove = 0.02
)

// initialCooling varies the final width. A wide one finds good stretches, and a narrow one tours that just fit.
func initialCooling(d rng.Source) cooling {
	return cooling{movesPerStop: 3, hot: 0.2, cold: 0.05, wide: 0.3, narrow: d.LogUniform(0.006, 0.2)}
}

// finalCooling takes a steady share of a round's work.
func finalCooling(members int) cooling {
	return cooling{movesPerStop: 20 + 2*float64(members), hot: 0.1, cold: 0.02, wide: 0.1, narrow: 0.02}
}

// task does a little work, and returns what to do next. Chains of tasks let a long plan pause between epochs.
type task func() task

// repeat calls advance until it reports that it is done.
func repeat(advance func() bool, then task) (self task) {
	self = func() task {
		if advance() {
			return self
		}
		return then
	}
	return self
}

// schedule decides what an island does. It never knows when it will be stopped, so each round is twice the size
// of the last: whenever it stops, a fixed share of the work has gone into a finished round.
type schedule struct {
	*localSearch
	next       task
	working    *tour // the tour to show
	size       int   // of this round's population
	largest    int   // the population that memory allows; 1 on an island that only anneals
	afterRound task
	multiplier float64              // at the end of the last annealing
	ordering   *linkernighan.Search // nil until it is needed
	filled     bool                 // the first tour is built
}

// newSchedule begins by improving a path, if there is one.
func newSchedule(w *worker, from []node, largest int) *schedule {
	s := &schedule{localSearch: newLocalSearch(w), working: newTour(w.graph, w.plainPath), size: 1, largest: largest}
	s.keepIfBest(s.working)
	s.afterRound = s.round
	s.next = func() task { return s.construct(s.intensify) }
	if from != nil {
		s.next = func() task { return s.restore(from, s.intensifyAfresh) }
	}
	return s
}

// newRegionSchedule improves a region's path with the effort of a pass, and then has no next task. The first pass
// builds a tour, the second anneals it, and each later one is a round.
func newRegionSchedule(w *worker, path []node, pass int) *schedule {
	s := newSchedule(w, nil, min(largestRegionPopulation, firstRegionPopulation<<min(max(pass-2, 0), 8)))
	s.afterRound = nil
	s.next = w.findNeighboursInSteps(func() task {
		s.keepIfBest(newTour(w.graph, path).repaired())
		switch pass {
		case 0:
			return s.construct(func(t *tour, p penalty) task { return s.fit(t, p, nil) })
		case 1:
			return s.restore(s.incumbent, func(t *tour) task {
				return s.improve(t, newPenalty(t), regionCooling, func(p penalty) task { return s.fit(t, p, nil) })
			})
		}
		s.size = s.largest
		return s.round
	})
	return s
}

var regionCooling = cooling{movesPerStop: 14, hot: 0.3, cold: 0.04, wide: 0.1, narrow: 0.02}
var firstRegionPopulation, largestRegionPopulation = 8, 64

// populationLimit shares memory among the islands. If there is not enough for all, the last ones get none.
func populationLimit(nodes, island, islands int) int {
	members := max(firstPopulation, memberLinks/nodes)
	populations := min(islands, max(1, members/(2*firstPopulation)))
	if island >= populations {
		return 1
	}
	return min(largestPopulation, members/populations)
}

func (s *schedule) advance() { s.next = s.next() }

func (s *schedule) round() task {
	s.size = min(s.largest, max(firstPopulation, 2*s.size))
	if s.size == 1 {
		return s.restore(s.incumbent, s.intensifyAfresh)
	}
	p := newPopulation(s.localSearch, s.size)
	var grow task
	grow = func() task {
		if len(p.members) == s.size {
			return s.evolve(p, s.crossWithIncumbent)
		}
		return s.construct(func(t *tour, settled penalty) task {
			p.add(t, settled)
			return grow
		})
	}
	return grow
}

// construct makes an initial tour, and anneals it briefly. A price is discounted at first, since a whole tour may pay
// where no single stop does.
func (s *schedule) construct(then func(*tour, penalty) task) task {
	t, leastRatio := s.skeleton(), s.price()
	if leastRatio > 0 {
		leastRatio *= s.rng.LogUniform(0.2, 1)
	}
	return s.fill(t, leastRatio, func() task {
		return s.improve(t, newPenalty(t), initialCooling(s.rng), func(p penalty) task { return then(t, p) })
	})
}

// improve anneals a tour, and hands on the penalty at which it settled. Where only the order of the stops is open,
// the method of Lin and Kernighan does far more with the same work.
func (s *schedule) improve(t *tour, p penalty, plan cooling, then func(penalty) task) task {
	if !s.onlyOrderIsOpen() {
		a := newAnnealing(s.localSearch, t, p, plan)
		return repeat(a.advance, func() task { return then(a.penalty) })
	}
	if s.ordering == nil {
		s.ordering = linkernighan.New(s.neighbours, s.distance, s.rng, &s.work)
	}
	s.ordering.Begin(t.path(nil), int(kicksPerMove*plan.movesPerStop*float64(t.stops)))
	return repeat(s.ordering.Advance, func() task {
		t.follow(s.ordering.Path(nil))
		s.keepIfBest(t)
		return then(p)
	})
}

// skeleton lays out a tour's overall shape by random insertion: first of mandatory nodes, and then of others within a
// random share of the length that is left.
func (w *worker) skeleton() *tour {
	t, fixed := newTour(w.graph, w.plainPath), 0.0
	add := func(v node, length float64) {
		if w.work += t.stops; !t.visits(v) {
			if best := t.placeAnywhere(v); t.length+best.detour <= length {
				t.insert(v, best.after)
			}
		}
	}
	for range min(3*len(w.requirements), mandatoryAnchors) {
		add(w.requirements[w.rng.IntN(len(w.requirements))].node, math.Inf(1))
		fixed = t.length
	}
	span := w.limit
	if w.question.Minimizes() {
		span = min(span, w.incumbentScore.Length)
	}
	count, length := int(w.rng.LogUniform(fewestAnchors, mostAnchors)), fixed+(span-fixed)*(0.3+0.7*w.rng.Uniform())
	for range count {
		v, rival := node(w.rng.IntN(w.size())), node(w.rng.IntN(w.size()))
		if w.rewards[rival] > w.rewards[v] {
			v = rival
		}
		add(v, length)
	}
	w.work += w.size()
	return t
}

// restore makes a tour of a path, with all that is mandatory and what else fits.
func (s *schedule) restore(path []node, then func(*tour) task) task {
	t := newTour(s.graph, path)
	s.keepIfBest(t)
	return s.fill(t, s.price(), func() task { return then(t) })
}

func (s *schedule) fill(t *tour, leastRatio float64, then task) task {
	s.working = t
	return repeat(newGreedyInsertion(t, leastRatio, &s.work).advance, func() task {
		s.keepIfBest(t)
		s.filled = true
		return then
	})
}

func (s *schedule) evolve(p *population, then func(*tour, penalty) task) task {
	advance := func() bool {
		changing := p.advance()
		s.working = p.fittest
		return changing
	}
	return repeat(advance, func() task { return then(p.fittest, p.penalty) })
}

// crossWithIncumbent crosses the fittest tour of a round with the incumbent.
func (s *schedule) crossWithIncumbent(fittest *tour, p penalty) task {
	return s.restore(s.incumbent, func(incumbent *tour) task {
		pair := newPopulation(s.localSearch, 2)
		pair.add(fittest, p)
		pair.add(incumbent, p)
		return s.evolve(pair, s.intensify)
	})
}

func (s *schedule) intensifyAfresh(t *tour) task { return s.intensify(t, newPenalty(t)) }

// intensify anneals a tour at length.
func (s *schedule) intensify(t *tour, p penalty) task {
	s.working = t
	return s.improve(t, p, finalCooling(s.size), func(p penalty) task {
		return s.fit(t, p, func() task { return s.restore(s.incumbent, s.shorten) })
	})
}

// fit brings an annealed tour to the budget or the quota.
func (s *schedule) fit(t *tour, p penalty, then task) task {
	s.multiplier = p.multiplier
	t.repair()
	s.keepIfBest(t)
	return s.fill(t, s.price(), then)
}

// shorten ends a round. It looks for a shorter way to the incumbent's rewards, and fills the slack that is left.
func (s *schedule) shorten(t *tour) task {
	return repeat(newShortening(s.localSearch, t).advance, func() task {
		s.keepIfBest(t)
		return s.restore(s.incumbent, func(*tour) task { return s.afterRound })
	})
}
