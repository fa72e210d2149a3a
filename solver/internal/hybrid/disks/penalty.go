package disks

import "math"

// penalty stands in for the budget and the quota, as an augmented Lagrangian does (Hestenes, 1969). It values a
// route in units of length. The cost of length is linear up to a threshold and quadratic beyond it, and so is the
// cost of a prize below the quota. Mandatory disks are beyond any cost.
type penalty struct {
	multiplier float64 // the prize that a unit of cost is worth
	mandatory  prize   // the instance's bonus

	threshold             float64 // may be infinite
	slopeBelow            float64 // up to the threshold
	slopeAbove, quadratic float64 // an excess x over the threshold costs slopeAbove·x + quadratic·x²

	quota prize // 0 for none
}

// cost is zero at the threshold.
func (p *penalty) cost(length float64) float64 {
	excess := length - p.threshold
	if excess <= 0 {
		return p.slopeBelow * excess
	}
	return excess * (p.slopeAbove + p.quadratic*excess)
}

// worth is the cost that a change of prize makes up for.
func (p *penalty) worth(from, to prize) float64 {
	if from^to >= p.mandatory {
		return math.Inf(int(to/p.mandatory - from/p.mandatory))
	}
	worth := float64(to-from) / p.multiplier
	if min(from, to) < p.quota {
		before, after := float64(max(0, p.quota-from))/p.multiplier, float64(max(0, p.quota-to))/p.multiplier
		worth += (before - after) * (p.slopeAbove - 1 + p.quadratic*(before+after))
	}
	return worth
}

// gain is what a change of route is worth.
func (p *penalty) gain(from, to totals) float64 {
	worth := p.worth(from.prize, to.prize)
	if max(from.length, to.length) <= p.threshold {
		return worth - p.slopeBelow*(to.length-from.length) // a distant threshold would swallow the difference in rounding
	}
	return worth - (p.cost(to.length) - p.cost(from.length))
}

// allowance is the detour that adds the given cost to a route of the given length.
func (p *penalty) allowance(length, cost float64) float64 {
	if math.IsInf(cost, 1) {
		return cost
	}
	beyond := p.cost(length) + cost
	if beyond <= 0 {
		return cost / p.slopeBelow
	}
	return p.threshold + 2*beyond/(p.slopeAbove+math.Sqrt(p.slopeAbove*p.slopeAbove+4*p.quadratic*beyond)) - length
}
