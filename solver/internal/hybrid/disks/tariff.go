package disks

import "math"

// tariff stands in for the budget. It says what a route's length costs, in units of length: a flat rate up to
// a knee, and a rising one beyond it.
type tariff struct {
	price       float64 // the prize that a unit of cost is worth
	knee        float64
	flat        float64 // the rate below the knee
	rate, curve float64 // an excess x over the knee costs rate·x + curve·x²
}

// cost is zero at the knee.
func (t *tariff) cost(length float64) float64 {
	excess := length - t.knee
	if excess <= 0 {
		return t.flat * excess
	}
	return excess * (t.rate + t.curve*excess)
}

// gain is what a change of route is worth, in units of length.
func (t *tariff) gain(from, to totals) float64 {
	profit := float64(to.prize-from.prize) / t.price
	if max(from.length, to.length) <= t.knee {
		return profit - t.flat*(to.length-from.length) // a distant knee would swallow the difference in rounding
	}
	return profit - (t.cost(to.length) - t.cost(from.length))
}

// allowance is the detour that adds the given cost to a route of the given length.
func (t *tariff) allowance(length, cost float64) float64 {
	beyond := t.cost(length) + cost
	if beyond <= 0 {
		return cost / t.flat
	}
	return t.knee + 2*beyond/(t.rate+math.Sqrt(t.rate*t.rate+4*t.curve*beyond)) - length
}
