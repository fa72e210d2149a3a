package points

import "math"

// movesPerStage is how many moves share one temperature and one price.
const movesPerStage = 16

// cooling is the plan of an annealing run.
type cooling struct {
	sweeps       float64 // moves for each stop
	hot, cold    float64 // in mean legs of the tour
	wide, narrow float64 // the price's window, as a share of the budget
}

// annealing is a run of simulated annealing on one tour.
type annealing struct {
	*mover
	tour       *tour
	price      price
	stages     int // still to do
	shortening bool

	heat, heatDecay, windowDecay float64
}

func newAnnealing(m *mover, t *tour, p price, plan cooling) *annealing {
	stages := 1 + int(plan.sweeps*float64(t.stops)/movesPerStage)
	p.window = plan.wide * m.limit
	return &annealing{
		mover: m, tour: t, price: p, stages: stages,
		heat:        plan.hot * t.meanLeg(),
		heatDecay:   math.Pow(plan.cold/plan.hot, 1/float64(stages)),
		windowDecay: math.Pow(plan.narrow/plan.wide, 1/float64(stages)),
	}
}

// newShortening anneals a tour without changing its reward. Length is so cheap that every reward is worth any
// detour, and no new rewards are offered.
func newShortening(m *mover, t *tour) *annealing {
	rate := m.leastReward / m.limit / 100
	// A small tour gets more sweeps, which cost it little.
	plan := cooling{sweeps: 3 + 200/float64(t.stops), hot: 0.05, cold: 0.005, wide: 1, narrow: 1}
	a := newAnnealing(m, t, price{budget: m.limit, rate: rate, lowest: rate, utmost: rate}, plan)
	a.shortening = true
	return a
}

// advance does one stage, and reports whether any are left.
func (a *annealing) advance() bool {
	a.aim(setting{tour: a.tour, price: &a.price, heat: a.heat, keepsRewards: a.shortening})
	for range movesPerStage {
		a.move(a.nextStop())
	}
	a.price.steer(a.tour.length, min(0.1, movesPerStage/float64(a.tour.stops)))
	a.heat *= a.heatDecay
	a.price.window *= a.windowDecay
	a.stages--
	return a.stages > 0
}
