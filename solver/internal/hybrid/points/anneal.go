package points

import "math"

// movesPerStage is how many moves share one temperature and one price.
const movesPerStage = 16

// cooling is the plan of an annealing run. Heats and windows are in mean legs of the tour.
type cooling struct {
	sweeps       float64 // moves for each stop
	hot, cold    float64
	wide, narrow float64 // the price's window, as a share of the budget
}

// annealing is a run of simulated annealing on one tour.
type annealing struct {
	*mover
	tour   *tour
	price  price
	stages int // still to do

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

// advance does one stage, and reports whether any are left.
func (a *annealing) advance() bool {
	a.aim(a.tour, &a.price, a.heat)
	for range movesPerStage {
		a.move(a.anyStop())
	}
	a.price.steer(a.tour.length, min(0.1, movesPerStage/float64(a.tour.stops)))
	a.heat *= a.heatDecay
	a.price.window *= a.windowDecay
	a.stages--
	return a.stages > 0
}
