package disks

import "math"

// penalty stands in for the budget, as an augmented Lagrangian does (Hestenes, 1969). It says what a route's length
// costs, in units of length: linear up to a threshold, and quadratic beyond it.
type penalty struct {
	multiplier            float64 // the prize that a unit of cost is worth
	threshold             float64
	slopeBelow            float64 // up to the threshold
	slopeAbove, quadratic float64 // an excess x over the threshold costs slopeAbove·x + quadratic·x²
}

// cost is zero at the threshold.
func (t *penalty) cost(length float64) float64 {
	excess := length - t.threshold
	if excess <= 0 {
		return t.slopeBelow * excess
	}
	return excess * (t.slopeAbove + t.quadratic*excess)
}

// gain is what a change of route is worth, in units of length.
func (t *penalty) gain(from, to totals) float64 {
	profit := float64(to.prize-from.prize) / t.multiplier
	if max(from.length, to.length) <= t.threshold {
		return profit - t.slopeBelow*(to.length-from.length) // a distant threshold would swallow the difference in rounding
	}
	return profit - (t.cost(to.length) - t.cost(from.length))
}

// allowance is the detour that adds the given cost to a route of the given length.
func (t *penalty) allowance(length, cost float64) float64 {
	beyond := t.cost(length) + cost
	if beyond <= 0 {
		return cost / t.slopeBelow
	}
	return t.threshold + 2*beyond/(t.slopeAbove+math.Sqrt(t.slopeAbove*t.slopeAbove+4*t.quadratic*beyond)) - length
}
