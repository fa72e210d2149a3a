package points

const (
	firstPopulation   = 8
	largestPopulation = 300
	// memberLinks bounds the populations of all islands together, to 96 MB.
	memberLinks = 6 << 20

	// A founder's sketch has from fewestAnchors to mostAnchors nodes, so that some founders stay near the start
	// and others reach far clusters.
	fewestAnchors, mostAnchors = 2, 100
)

// founding varies the last window. A wide one finds good stretches, and a narrow one tours that just fit.
func founding(d dice) cooling {
	return cooling{sweeps: 3, hot: 0.2, cold: 0.05, wide: 0.3, narrow: d.scaled(0.006, 0.2)}
}

// polishing takes a steady share of a round's work.
func polishing(population int) cooling {
	return cooling{sweeps: 20 + 2*float64(population), hot: 0.1, cold: 0.02, wide: 0.1, narrow: 0.02}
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
	*mover
	next    task
	working *tour // the tour to show
	size    int   // of this round's population
	largest int   // the population that memory allows; 1 on an island that only anneals
}

// newSchedule begins by improving a path, if there is one.
func newSchedule(w *workshop, from []node, largest int) *schedule {
	s := &schedule{mover: newMover(w), working: newTour(w.graph, []node{start, end}), size: 1, largest: largest}
	s.next = func() task { return s.found(s.polish) }
	if from != nil {
		s.next = func() task {
			t := newTour(w.graph, from)
			s.keepIfBest(t)
			return s.fill(t, func() task { return s.polish(t, newPrice(t)) })
		}
	}
	return s
}

// populationLimit shares memory among the islands. If there is not enough for all, the last ones get none.
func populationLimit(nodes, island, islands int) int {
	members := max(firstPopulation, memberLinks/nodes)
	breeders := min(islands, max(1, members/(2*firstPopulation)))
	if island >= breeders {
		return 1
	}
	return min(largestPopulation, members/breeders)
}

func (s *schedule) advance() { s.next = s.next() }

func (s *schedule) round() task {
	s.size = min(s.largest, max(firstPopulation, 2*s.size))
	if s.size == 1 {
		t := newTour(s.graph, s.best)
		return s.polish(t, newPrice(t))
	}
	population := newBreeding(s.mover, s.size)
	var recruit task
	recruit = func() task {
		if len(population.members) == s.size {
			return s.breed(population, s.final)
		}
		return s.found(func(t *tour, p price) task {
			population.add(t, p)
			return recruit
		})
	}
	return recruit
}

// found makes a new tour, and anneals it briefly.
func (s *schedule) found(then func(*tour, price) task) task {
	t := s.sketch(int(s.dice.scaled(fewestAnchors, mostAnchors)), s.limit*(0.3+0.7*s.dice.share()))
	return s.fill(t, func() task {
		a := newAnnealing(s.mover, t, newPrice(t), founding(s.dice))
		return repeat(a.advance, func() task { return then(t, a.price) })
	})
}

func (s *schedule) fill(t *tour, then task) task {
	s.working = t
	return repeat(newFilling(s.workshop, t).advance, func() task {
		s.keepIfBest(t)
		return then
	})
}

func (s *schedule) breed(population *breeding, then func(*tour, price) task) task {
	advance := func() bool {
		changing := population.advance()
		s.working = population.fittest
		return changing
	}
	return repeat(advance, func() task { return then(population.fittest, population.price) })
}

// final crosses the winner of a round with the best tour so far.
func (s *schedule) final(winner *tour, p price) task {
	pair := newBreeding(s.mover, 2)
	pair.add(winner, p)
	pair.add(newTour(s.graph, s.best), p)
	return s.breed(pair, s.polish)
}

// polish anneals a tour at length, and brings it to the budget.
func (s *schedule) polish(t *tour, p price) task {
	s.working = t
	return repeat(newAnnealing(s.mover, t, p, polishing(s.size)).advance, func() task {
		t.trim()
		return s.fill(t, s.shorten)
	})
}

// shorten ends a round. It looks for a shorter way to the best route's rewards, and fills the room that is left.
func (s *schedule) shorten() task {
	t := newTour(s.graph, s.best)
	s.working = t
	return repeat(newShortening(s.mover, t).advance, func() task {
		s.keepIfBest(t)
		return s.fill(newTour(s.graph, s.best), s.round)
	})
}
