package disks

import (
	"context"
	"math"

	"orienteer/solver/internal/hybrid/rng"
	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// restarts anneals a whole route on one thread, in rounds that grow longer. A round starts from a new
// route or from the best one. The multiplier rises while the route is over the budget and falls otherwise.
type restarts struct {
	incumbent
	annealer
	given solution // the route to carry on from, if any

	count            int      // of the rounds begun
	record           solution // the best of this round
	from, until      int      // this round's span of work
	firstTemperature float64  // of this round
	polishWork       int
	somStart         somStart
	closing          int // the rounds begun with everything collected
}

func newRestarts(in *instance, first, given solution, random rng.Source) *restarts {
	r := &restarts{incumbent: newIncumbent(in, first), annealer: newAnnealer(in, random), given: given}
	r.penalty, r.reachesFar = penalty{threshold: in.limit, slopeBelow: 1, slopeAbove: 1 + excessSlope}, true
	return r
}

// Epoch does a fixed amount of work.
func (r *restarts) Epoch(ctx context.Context) search.Outcome {
	if len(r.disks) == 0 {
		return search.Complete
	}
	for until := r.work + workPerEpoch; r.work < until; {
		if ctx.Err() != nil {
			return search.Interrupted
		}
		switch {
		case r.somStart.isLearning():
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
func (r *restarts) anneal(until int) {
	r.cool(r.firstTemperature, lastTemperature, float64(r.work-r.from)/float64(r.until-r.from))
	for i := 0; i < stepsPerCheck && r.work < until; i++ {
		r.step()
	}
	r.best.keepBetter(r.record)
}

func (r *restarts) step() {
	r.propose()
	// A route that is just too long may fit once all its waypoints move together.
	if excess := r.length - r.limit; excess > 0 && excess < polishExcess*r.scale && r.prize > r.record.prize &&
		float64(r.polishWork) < polishShare*float64(r.work) {
		before := r.work
		r.polish()
		r.polishWork += r.work - before
	}
	r.keepRecord()
	r.decide()
	if r.length > r.limit {
		r.multiplier = min(r.multiplier*(1+multiplierStep*(1-shareOverBudget)), r.highestMultiplier())
	} else {
		r.multiplier = max(r.multiplier*(1-multiplierStep*shareOverBudget), r.lowestMultiplier())
		r.current = r.appendCorners(r.current[:0])
	}
}

// keepRecord keeps the path if it is the round's best.
func (r *restarts) keepRecord() {
	if r.length > r.limit || !r.record.isBeatenBy(r.totals) {
		return
	}
	// Summing afresh keeps rounding from building up.
	if r.length = r.extent(); r.length <= r.limit {
		r.record = solution{r.appendCorners(r.record.corners[:0]), r.totals}
	}
}

func (r *restarts) finishRound() {
	if len(r.record.corners) == 0 {
		return
	}
	r.setRoute(r.record.corners)
	r.polish()
	r.keepRecord()
	r.best.keepBetter(r.record)
	r.record.corners, r.record.totals = r.record.corners[:0], totals{}
}

// chooseStart begins the next round, or has the SOM learn its route first.
func (r *restarts) chooseStart(ctx context.Context) {
	switch {
	case r.hasAll():
		r.setRoute(r.best.corners)
		r.closing, r.multiplier = r.closing+1, r.lowestMultiplier()
		r.beginRound(freshTemperature, closingGrowth)
	case r.count == 0 && r.given.corners != nil:
		r.setRoute(r.given.corners)
		r.beginRound(warmTemperature, r.growth())
	case r.count == 0:
		r.setRoute(r.best.corners)
		r.beginRound(warmTemperature, openingGrowth)
	case !r.rng.Chance(freshChance):
		r.setRoute(r.best.corners)
		r.beginRound(warmTemperature, r.growth())
	case len(r.problem.Sites) <= mostSitesForSOM && r.rng.Chance(somChance):
		r.somStart = newSOMStart(r.problem, r.rng.Uint64())
	default:
		r.startAtRandom(ctx)
		r.beginRound(freshTemperature, math.Sqrt(r.growth()))
	}
}

// learn gives the SOM one epoch, and after its last begins a round from its route.
func (r *restarts) learn(ctx context.Context) {
	if r.work += r.somStart.learn(ctx); r.somStart.isLearning() {
		return
	}
	if learnt, ok := r.solutionOf(ctx, search.Only(r.somStart.network.Best())); ok {
		r.setRoute(learnt.corners)
		r.beginRound(freshTemperature, math.Sqrt(r.growth()))
	}
}

func (r *restarts) growth() float64 { return min(math.Pow(roundGrowth, float64(r.count)), mostGrowth) }

func (r *restarts) beginRound(temperature, growth float64) {
	r.keepRecord()
	// A route far short of the budget will grow, unless it has everything.
	length := r.length + r.margin
	if !r.hasAll() {
		length = min(r.limit, 2*r.length+r.limit/16)
	}
	r.scale = length / float64(len(r.stops))
	r.firstTemperature, r.quadratic = temperature, excessQuadratic/r.scale
	if r.multiplier == 0 {
		r.multiplier = r.likelyMultiplier(r.best.prize)
	}
	r.from, r.until = r.work, r.work+int(firstRoundWork*float64(len(r.stops)+5)*growth)
	r.count++
}

// Adopt makes the route this island's best, from which later rounds start.
func (r *restarts) Adopt(routes []op.Route) { r.adopt(routes[0]) }
