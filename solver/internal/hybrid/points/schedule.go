package points

const (
	firstPopulation   = 8
	largestPopulation = 300
	// memberLinks bounds the populations of all islands together, to 128 MB.
	memberLinks = 8 << 20
)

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
	largest int   // the population that memory allows
}

// newSchedule begins by improving a path, if there is one.
func newSchedule(w *workshop, from []node, islands int) *schedule {
	s := &schedule{
		mover: newMover(w), working: newTour(w.graph, []node{start, end}), size: 1,
		largest: min(largestPopulation, max(firstPopulation, memberLinks/(w.size()*islands))),
	}
	s.next = s.round
	if from != nil {
		s.working = newTour(w.graph, from)
		s.next = func() task {
			s.keepIfBest(s.working)
			return s.fill(s.working, func() task { return s.polish(s.working, newPrice(s.working)) })
		}
	}
	return s
}

func (s *schedule) advance() { s.next = s.next() }

func (s *schedule) round() task {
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
	t := s.sketch(int(s.dice.scaled(2, 100)), s.limit*(0.3+0.7*s.dice.share()))
	return s.fill(t, func() task {
		a := newAnnealing(s.mover, t, newPrice(t), cooling{4, 0.2, 0.05, 0.3, 0.2})
		return repeat(a.advance, func() task { return then(t, a.price) })
	})
}

func (s *schedule) fill(t *tour, then task) task {
	s.working = t
	return repeat(newFilling(s.workshop, t, s.limit).advance, func() task {
		s.keepIfBest(t)
		return then
	})
}

func (s *schedule) breed(population *breeding, then func(*tour, price) task) task {
	s.working = population.members[0]
	return repeat(population.advance, func() task { return then(population.fittest(), population.price) })
}

// final crosses the winner of a round with the best tour so far.
func (s *schedule) final(winner *tour, p price) task {
	if s.size == 1 {
		return s.polish(winner, p)
	}
	pair := newBreeding(s.mover, 2)
	pair.add(winner, p)
	pair.add(newTour(s.graph, s.best), p)
	return s.breed(pair, s.polish)
}

// polish anneals a tour at length, and ends the round by filling what room the best route has left.
func (s *schedule) polish(t *tour, p price) task {
	s.working = t
	a := newAnnealing(s.mover, t, p, cooling{2*float64(s.size) + 20, 0.1, 0.02, 0.1, 0.02})
	return repeat(a.advance, func() task {
		s.size = min(s.largest, max(firstPopulation, int(float64(s.size)*2)))
		t.trim()
		return s.fill(t, func() task { return s.fill(newTour(s.graph, s.best), s.round) })
	})
}
