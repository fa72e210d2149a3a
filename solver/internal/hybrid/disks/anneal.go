package disks

import (
	"math"

	"orienteer/solver/internal/hybrid/nearby"
)

// annealer changes a path step by step. A step disturbs the path, repairs it, and is then kept or undone.
type annealer struct {
	path
	dice
	tariff
	scale float64 // a typical leg
	heat  float64 // a length
	roams bool    // steps may reach for any disk, however far

	steps int
	pool  []int32 // disks to try to collect
	marks []mark  // by disk
	hits  []nearby.Hit
	polisher
}

func newAnnealer(f *field, d dice) annealer {
	return annealer{path: path{tally: newTally(f)}, dice: d, marks: make([]mark, len(f.disks))}
}

// cool sets the heat for a point from 0 to 1 in a schedule. The heats are in units of the scale.
func (a *annealer) cool(first, last, progress float64) {
	a.heat = a.scale * first * math.Pow(last/first, progress)
}

// propose makes a step, which decide then keeps or undoes.
func (a *annealer) propose() {
	a.checkpoint()
	a.steps++
	a.work += 150
	a.disturb()
	// A varied price lets a repair make a run of detours that pays where a single one does not.
	a.repair(a.price * math.Exp(highestMarkup-markupSpan*a.uniform()))
}

func (a *annealer) decide() {
	loss := -a.gain(a.saved.totals, a.totals)
	if loss > 0 && loss > -a.heat*math.Log(a.uniform()) {
		a.undo()
	}
}
