package disks

import (
	"math"

	"orienteer/solver/internal/hybrid/disks/waypoint"
	"orienteer/solver/internal/hybrid/nearby"
	"orienteer/solver/internal/hybrid/rng"
	"orienteer/solver/op"
)

// annealer is simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) whose steps ruin and recreate a path
// (Schrimpf and others, 2000).
type annealer struct {
	path
	rng rng.Source
	penalty
	scale       float64 // a typical leg
	temperature float64 // a length
	reachesFar  bool    // steps may reach for any disk, however far

	steps      int
	candidates []int32 // disks to try to collect
	marks      []mark  // by disk
	hits       []nearby.Hit

	chain      waypoint.Chain // with chainDisks and points, the scratch space of polish
	chainDisks []waypoint.Disk
	points     []op.Point
}

func newAnnealer(in *instance, random rng.Source) annealer {
	return annealer{path: path{coverage: newCoverage(in)}, rng: random, penalty: penalty{mandatory: in.bonus}, marks: make([]mark, len(in.disks))}
}

// cool sets the temperature for a point from 0 to 1 in a schedule. The temperatures are in units of the scale.
func (a *annealer) cool(first, last, progress float64) {
	a.temperature = a.scale * first * math.Pow(last/first, progress)
}

// propose makes a step, which decide then keeps or undoes.
func (a *annealer) propose() { a.proposeAt(a.rng.IntN(len(a.stops))) }

func (a *annealer) proposeAt(stop int) {
	a.checkpoint()
	a.steps++
	a.work += 150
	a.ruin(stop)
	// Noise on the multiplier lets recreate make a run of detours that pays where a single one does not.
	a.recreate(math.Exp(noiseSpan*a.rng.Uniform() - highestNoise))
}

func (a *annealer) decide() {
	loss := -a.gain(a.saved.totals, a.totals)
	if loss > 0 && loss > -a.temperature*math.Log(a.rng.Uniform()) {
		a.undo()
	}
}
