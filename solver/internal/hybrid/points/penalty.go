package points

import "math"

// leastSlope is the share of the multiplier that length still costs far below the budget.
const leastSlope = 0.1

// penalty turns length into reward, so that tours on both sides of the budget can be compared. It is an augmented
// Lagrangian (Hestenes, 1969): a linear term, whose multiplier is updated until tours settle at the budget, and a
// quadratic one that holds them there.
type penalty struct {
	budget          float64
	multiplier      float64 // reward per length at the budget
	width           float64 // the excess length at which the multiplier has doubled
	lowest, highest float64 // bounds on multiplier
}

// newPenalty starts from what a tour's typical stops earn per length. It takes their geometric mean, since a few
// huge rewards, which is how users ask for a site to be visited, say nothing about the multiplier.
func newPenalty(t *tour) penalty {
	logs, count := 0.0, 0.0
	for v := t.links[start].next; v != end; v = t.links[v].next {
		if t.rewards[v] > 0 {
			logs, count = logs+math.Log(t.rewards[v]), count+1
		}
	}
	earned := t.leastReward
	if count > 0 {
		earned = count * math.Exp(logs/count)
	}
	multiplier := 0.8 * earned / t.limit
	return penalty{budget: t.limit, multiplier: multiplier, width: t.limit, lowest: 1e-12 * multiplier, highest: 1e12 * multiplier}
}

// marginal is the cost of one more unit of length.
func (p *penalty) marginal(length float64) float64 {
	return p.multiplier * max(leastSlope, 1+(length-p.budget)/p.width)
}

// value is what the search maximises.
func (p *penalty) value(t totals) float64 { return t.reward - p.cost(t.length) }

// gain is the difference between two values, without the rounding of a large reward.
func (p *penalty) gain(from, to totals) float64 {
	return (to.reward - from.reward) - (p.cost(to.length) - p.cost(from.length))
}

func (p *penalty) cost(length float64) float64 {
	excess := (length - p.budget) / p.width
	curved := excess
	if curved < leastSlope-1 {
		curved = leastSlope - 1
	}
	return p.multiplier * p.width * (curved + curved*curved/2 + leastSlope*(excess-curved))
}

// update moves the multiplier a given share of the way to the marginal cost at a length.
func (p *penalty) update(length, share float64) {
	p.multiplier += share * (min(p.marginal(length), 2*p.multiplier) - p.multiplier)
	p.multiplier = min(max(p.multiplier, p.lowest), p.highest)
}
