package points

const (
	firstPopulation   = 8
	largestPopulation = 300
	// memberLinks bounds the populations of all islands together, to 96 MB.
	memberLinks = 6 << 20

	// An initial tour's skeleton has from fewestAnchors to mostAnchors nodes, so that some tours stay near the start
	// and others reach far clusters.
	fewestAnchors, mostAnchors = 2, 100
)

// initialCooling varies the final width. A wide one finds good stretches, and a narrow one tours that just fit.
func initialCooling(d rng) cooling {
	return cooling{movesPerStop: 3, hot: 0.2, cold: 0.05, wide: 0.3, narrow: d.logUniform(0.006, 0.2)}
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
	next    task
	working *tour // the tour to show
	size    int   // of this round's population
	largest int   // the population that memory allows; 1 on an island that only anneals
}

// newSchedule begins by improving a path, if there is one.
func newSchedule(w *worker, from []node, largest int) *schedule {
	s := &schedule{localSearch: newLocalSearch(w), working: newTour(w.graph, []node{start, end}), size: 1, largest: largest}
	s.next = func() task { return s.construct(s.intensify) }
	if from != nil {
		s.next = func() task {
			t := newTour(w.graph, from)
			s.keepIfBest(t)
			return s.fill(t, func() task { return s.intensify(t, newPenalty(t)) })
		}
	}
	return s
}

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
		t := newTour(s.graph, s.incumbent)
		return s.intensify(t, newPenalty(t))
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

// construct makes an initial tour, and anneals it briefly.
func (s *schedule) construct(then func(*tour, penalty) task) task {
	t := s.skeleton(int(s.rng.logUniform(fewestAnchors, mostAnchors)), s.limit*(0.3+0.7*s.rng.uniform()))
	return s.fill(t, func() task {
		a := newAnnealing(s.localSearch, t, newPenalty(t), initialCooling(s.rng))
		return repeat(a.advance, func() task { return then(t, a.penalty) })
	})
}

func (s *schedule) fill(t *tour, then task) task {
	s.working = t
	return repeat(newGreedyInsertion(s.worker, t).advance, func() task {
		s.keepIfBest(t)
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
	pair := newPopulation(s.localSearch, 2)
	pair.add(fittest, p)
	pair.add(newTour(s.graph, s.incumbent), p)
	return s.evolve(pair, s.intensify)
}

// intensify anneals a tour at length, and brings it to the budget.
func (s *schedule) intensify(t *tour, p penalty) task {
	s.working = t
	return repeat(newAnnealing(s.localSearch, t, p, finalCooling(s.size)).advance, func() task {
		t.repair()
		return s.fill(t, s.shorten)
	})
}

// shorten ends a round. It looks for a shorter way to the best route's rewards, and fills the slack that is left.
func (s *schedule) shorten() task {
	t := newTour(s.graph, s.incumbent)
	s.working = t
	return repeat(newShortening(s.localSearch, t).advance, func() task {
		s.keepIfBest(t)
		return s.fill(newTour(s.graph, s.incumbent), s.round)
	})
}
