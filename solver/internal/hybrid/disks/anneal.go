package disks

import (
	"math"

	"orienteer/solver/internal/hybrid/nearby"
)

// annealer changes a path step by step. A step disturbs the path, repairs it, and is then kept or undone.
type annealer struct {
	path
	dice
	price     float64 // the prize that a unit of length is worth
	softLimit float64 // the length beyond which length costs more
	scale     float64 // the typical length for one disk
	heat      float64 // a length
	roams     bool    // steps may reach for any disk, however far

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
	// Repairs are often too generous, because a run of detours can pay where a single one does not.
	a.repair(a.price * math.Exp(highestMarkup-markupSpan*a.uniform()))
}

func (a *annealer) decide() {
	loss := a.surcharge(a.length) - a.surcharge(a.saved.length) - a.saves(a.saved.totals, a.price)
	if loss > 0 && loss > -a.heat*math.Log(a.uniform()) {
		a.undo()
	}
}

// surcharge is what a length costs beyond itself.
func (a *annealer) surcharge(length float64) float64 {
	if length <= a.softLimit {
		return 0
	}
	excess := length - a.softLimit
	return excess * (excessSlope + excess*excessCurve/a.scale)
}

// allowance is the detour that has the given cost, surcharge included.
func (a *annealer) allowance(cost float64) float64 {
	beyond := a.length + a.surcharge(a.length) + cost - a.softLimit
	if beyond <= 0 {
		return cost
	}
	slope := 1 + excessSlope
	return a.softLimit + 2*beyond/(slope+math.Sqrt(slope*slope+4*beyond*excessCurve/a.scale)) - a.length
}

// measureScale is the path's length for each disk that it collects. It lies in between that and the mean leg,
// because one corner may hold many disks.
func (a *annealer) measureScale(spare float64) float64 {
	length, disks := spare, 1.0
	for _, s := range a.stops {
		length += s.leg
		for _, disk := range a.list(s.touched) {
			disks += 1 / float64(a.counts[disk])
		}
	}
	return max(length, a.margin) / disks * math.Pow(max(1, disks/float64(len(a.stops))), legWeight)
}
