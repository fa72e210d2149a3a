package disks

import (
	"context"
	"math"

	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// rounds anneals a whole route on one thread, again and again and for longer each time. A round starts from a new
// route or from the best one. The price rises while the route is over the budget and falls otherwise.
type rounds struct {
	standing
	annealer
	given plan // the route to carry on from, if any

	count       int     // of the rounds begun
	record      plan    // the best of this round
	from, until int     // this round's span of work
	firstHeat   float64 // of this round
	polishWork  int
	apprentice  apprentice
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
		switch {
		case r.apprentice.isLearning():
			r.learn(ctx)
		case r.work < r.until && (r.closing > 0 || !r.hasAll()):
			r.anneal(until)
		default:
			if r.finishRound(); r.closing == closingRounds {
				return search.Complete
			}
			r.chooseStart(ctx)
		}
	}
	return search.Continue
}

// anneal makes a few steps, but none beyond the given work.
func (r *rounds) anneal(until int) {
	r.cool(r.firstHeat, lastHeat, float64(r.work-r.from)/float64(r.until-r.from))
	for i := 0; i < stepsPerCheck && r.work < until; i++ {
		r.step()
	}
	r.best.keepBetter(r.record)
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
		r.current = r.appendCorners(r.current[:0])
	}
}

// notice keeps the path if it is the round's best.
func (r *rounds) notice() {
	if r.length > r.limit || !r.record.isBeatenBy(r.totals) {
		return
	}
	// Summing afresh keeps rounding from building up.
	if r.length = r.extent(); r.length <= r.limit {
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

// chooseStart begins the next round, or has the map learn its route first.
func (r *rounds) chooseStart(ctx context.Context) {
	switch {
	case r.hasAll():
		r.setRoute(r.best.corners)
		r.closing, r.price = r.closing+1, r.lowestPrice()
		r.beginRound(freshHeat, closingGrowth)
	case r.count == 0 && r.given.corners != nil:
		r.setRoute(r.given.corners)
		r.beginRound(reheat, r.growth())
	case r.count == 0:
		r.setRoute(r.best.corners)
		r.beginRound(reheat, openingGrowth)
	case !r.chance(freshChance):
		r.setRoute(r.best.corners)
		r.beginRound(reheat, r.growth())
	case len(r.problem.Sites) <= mostSitesForSOM && r.chance(somChance):
		r.apprentice = newApprentice(r.problem, r.source.Uint64())
	default:
		r.startAtRandom(ctx)
		r.beginRound(freshHeat, math.Sqrt(r.growth()))
	}
}

// learn gives the map one epoch, and after its last begins a round from its route.
func (r *rounds) learn(ctx context.Context) {
	if r.work += r.apprentice.learn(ctx); r.apprentice.isLearning() {
		return
	}
	if learnt, ok := r.planOf(ctx, search.Only(r.apprentice.network.Best())); ok {
		r.setRoute(learnt.corners)
		r.beginRound(freshHeat, math.Sqrt(r.growth()))
	}
}

func (r *rounds) growth() float64 { return min(math.Pow(roundGrowth, float64(r.count)), mostGrowth) }

func (r *rounds) beginRound(heat, growth float64) {
	r.notice()
	// A route far short of the budget will grow, unless it has everything.
	length := r.length + r.margin
	if !r.hasAll() {
		length = min(r.limit, 2*r.length+r.limit/16)
	}
	r.scale = length / float64(len(r.stops))
	r.firstHeat, r.curve = heat, excessCurve/r.scale
	if r.price == 0 {
		r.price = r.likelyPrice(r.best.prize)
	}
	r.from, r.until = r.work, r.work+int(firstRoundWork*float64(len(r.stops)+5)*growth)
	r.count++
}

// Adopt makes the route this island's best, from which later rounds start.
func (r *rounds) Adopt(routes []op.Route) { r.adopt(routes[0]) }
