package disks

import (
	"context"
	"math"

	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// stepsPerCheck is how often the heat is set and cancellation is looked for.
const stepsPerCheck = 8

// rounds anneals a whole route on one thread, again and again and for longer each time. A round starts from a new
// route or from the best one. The price rises while the route is over the budget and falls otherwise.
type rounds struct {
	standing
	annealer
	given plan // the route to carry on from, if any

	count       int
	record      plan    // the best of this round
	from, until int     // this round's span of work
	firstHeat   float64 // of this round
	polishWork  int
	closing     int // the rounds begun with everything collected
}

func newRounds(f *field, first, given plan, d dice) *rounds {
	r := &rounds{standing: newStanding(f, first), annealer: newAnnealer(f, d), given: given}
	r.tariff, r.roams = tariff{knee: f.limit, flat: 1, rate: 1 + excessSlope}, true
	return r
}

// Epoch does a fixed amount of work.
func (r *rounds) Epoch(ctx context.Context) search.Outcome {
	if len(r.disks) == 0 {
		return search.Complete
	}
	for until := r.work + workPerEpoch; r.work < until; {
		if ctx.Err() != nil {
			return search.Interrupted
		}
		if r.work >= r.until || r.hasAll() && r.closing == 0 {
			r.finishRound()
			if r.closing == closingRounds {
				return search.Complete
			}
			r.beginRound(ctx)
			continue
		}
		r.cool(r.firstHeat, lastHeat, float64(r.work-r.from)/float64(r.until-r.from))
		for i := 0; i < stepsPerCheck && r.work < until; i++ {
			r.step()
		}
		r.best.keepBetter(r.record)
		if r.length <= r.limit {
			r.current = r.appendCorners(r.current[:0])
		}
	}
	return search.Continue
}

func (r *rounds) step() {
	r.propose()
	// A route that is just too long may fit once all its waypoints move together.
	if excess := r.length - r.limit; excess > 0 && excess < polishExcess*r.scale && r.prize > r.record.prize &&
		float64(r.polishWork) < polishShare*float64(r.work) {
		before := r.work
		r.polish()
		r.polishWork += r.work - before
	}
	r.notice()
	r.decide()
	if r.length > r.limit {
		r.price = min(r.price*(1+priceStep*(1-shareOverBudget)), r.highestPrice())
	} else {
		r.price = max(r.price*(1-priceStep*shareOverBudget), r.lowestPrice())
	}
}

// notice keeps the path if it is the round's best.
func (r *rounds) notice() {
	if r.length > r.limit || !r.record.isBeatenBy(r.totals) {
		return
	}
	// Summing afresh keeps rounding from building up.
	r.length = 0
	for i := range r.stops {
		r.length += r.stops[i].leg
	}
	if r.length <= r.limit {
		r.record = plan{r.appendCorners(r.record.corners[:0]), r.totals}
	}
}

func (r *rounds) finishRound() {
	if len(r.record.corners) == 0 {
		return
	}
	r.setRoute(r.record.corners)
	r.polish()
	r.notice()
	r.best.keepBetter(r.record)
	r.record.corners, r.record.totals = r.record.corners[:0], totals{}
}

func (r *rounds) beginRound(ctx context.Context) {
	r.firstHeat = reheatShare * firstHeat
	growth := math.Min(math.Pow(roundGrowth, float64(r.count)), mostGrowth)
	switch {
	case r.hasAll():
		r.setRoute(r.best.corners)
		r.closing++
		r.price, r.firstHeat, growth = r.lowestPrice(), firstHeat, closingWork
	case r.count == 0 && r.given.corners != nil:
		r.setRoute(r.given.corners)
	case r.count == 0 && firstFromSweep > 0 || r.count > 0 && !r.chance(freshChance):
		r.setRoute(r.best.corners)
	default:
		r.startAfresh(ctx)
		r.firstHeat = firstHeat
	}
	r.notice()
	stops := float64(len(r.stops) + 5)
	if r.hasAll() {
		r.scale = r.measureScale(0)
	} else {
		r.scale = r.measureScale(min(r.limit-r.length, r.length+r.limit/16))
	}
	r.curve = excessCurve / r.scale
	if r.price == 0 {
		r.price = r.likelyPrice(r.best.prize)
	}
	r.from, r.until = r.work, r.work+int(firstRoundWork*stops*growth)
	r.count++
}

// Adopt makes the route this island's best, from which later rounds start.
func (r *rounds) Adopt(route op.Route) { r.adopt(route) }
