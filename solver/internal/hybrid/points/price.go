package points

import "math"

// leastSlope is the share of the rate that length still costs far below the budget.
const leastSlope = 0.1

// price turns length into reward, so that tours on both sides of the budget can be compared. It is an augmented
// Lagrangian: a linear charge, which is steered until tours settle at the budget, and a quadratic one that
// holds them there.
type price struct {
	budget float64
	rate   float64 // reward per length at the budget
	window float64 // the excess length at which the rate has doubled
	lowest float64 // bounds on rate
	utmost float64
}

// newPrice starts from what a tour's typical stops earn per length. It takes their geometric mean, since a few
// huge rewards, which is how users ask for a site to be visited, say nothing about the price.
func newPrice(t *tour) price {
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
	rate := 0.8 * earned / t.limit
	return price{budget: t.limit, rate: rate, window: t.limit, lowest: 1e-12 * rate, utmost: 1e12 * rate}
}

// marginal is the cost of one more unit of length.
func (p *price) marginal(length float64) float64 {
	return p.rate * max(leastSlope, 1+(length-p.budget)/p.window)
}

// value is what the search maximises.
func (p *price) value(t totals) float64 { return t.reward - p.cost(t.length) }

// gain is the difference between two values, without the rounding of a large reward.
func (p *price) gain(from, to totals) float64 {
	return (to.reward - from.reward) - (p.cost(to.length) - p.cost(from.length))
}

func (p *price) cost(length float64) float64 {
	excess := (length - p.budget) / p.window
	curved := excess
	if curved < leastSlope-1 {
		curved = leastSlope - 1
	}
	return p.rate * p.window * (curved + curved*curved/2 + leastSlope*(excess-curved))
}

// steer moves the rate a share of the way to the marginal cost at a length.
func (p *price) steer(length, share float64) {
	p.rate += share * (min(p.marginal(length), 2*p.rate) - p.rate)
	p.rate = min(max(p.rate, p.lowest), p.utmost)
}
