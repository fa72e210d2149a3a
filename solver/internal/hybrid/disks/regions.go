package disks

import (
	"cmp"
	"context"
	"math"
	"slices"

	"orienteer/solver/internal/hybrid/disks/waypoint"
	"orienteer/solver/internal/hybrid/islands"
	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// regions improves one long route with several threads, in shifts. In a shift each worker anneals the legs of one
// region at a fixed price, and the results that pay are sewn back in. The price steers the length towards the
// budget from shift to shift, which moves length from poor regions to rich ones.
type regions struct {
	standing
	route   []corner // may be over the budget
	counted tally    // of route, from the first epoch
	behind  bool     // the best route is to be worked on from the next shift
	tried   bool     // the starting route has led to a best one, or been given up
	workers []*worker
	patches patchwork

	price         float64
	shed          float64 // the length that each worker should give up in this shift; it may be negative
	overdue       int     // the shifts since the route last fitted the budget
	position      float64 // the share of the route at which the last region lay
	passes        float64 // how often the average leg has been worked on
	closingAt     float64 // the passes at which to stop, once everything is collected
	epoch, epochs int     // done in this shift, and its length

	owners  []int32 // by leg
	nearest []nearLeg
}

type nearLeg struct {
	squared float64
	leg     int
}

// newRegions has a worker for each of the dice.
func newRegions(f *field, first, start plan, workers []dice) *regions {
	r := &regions{standing: newStanding(f, first), route: slices.Clone(start.corners)}
	r.price, r.position = startPrice*f.likelyPrice(first.prize), workers[0].uniform()
	for _, d := range workers {
		r.workers = append(r.workers, &worker{annealer: newAnnealer(f, d)})
	}
	return r
}

// Adopt makes the next shift carry on from the route, unless this one ends with a better.
func (r *regions) Adopt(routes []op.Route) { r.behind = r.adopt(routes[0]) || r.behind }

// Epoch does a fixed amount of work on each thread.
func (r *regions) Epoch(ctx context.Context) search.Outcome {
	if r.epoch == 0 && !r.beginShift(ctx) {
		return search.Interrupted
	}
	islands.Each(len(r.workers), func(i int) {
		if r.epoch == 0 {
			r.workers[i].begin(&r.counted, r.price, r.shed)
		}
		r.workers[i].anneal(ctx, r.epoch, r.epochs)
	})
	if r.epoch = (r.epoch + 1) % r.epochs; r.epoch == 0 {
		r.finishShift(ctx)
	}
	if ctx.Err() != nil {
		return search.Interrupted
	}
	if r.hasAll() && r.closingAt == 0 {
		r.closingAt = r.passes + closingPasses
	}
	if r.hasAll() && r.passes >= r.closingAt {
		return search.Complete
	}
	return search.Continue
}

// beginShift fails once ctx has ended.
func (r *regions) beginShift(ctx context.Context) bool {
	if !r.tried && r.passes >= trialPasses {
		r.tried, r.behind = true, true
	}
	if r.behind {
		r.route, r.counted, r.behind = append(r.route[:0], r.best.corners...), tally{}, false
	}
	if r.counted.counts == nil {
		if r.counted = newTally(r.field); !r.counted.addRoute(ctx, r.route) {
			return false
		}
	}
	legs := len(r.route) - 1
	r.owners = slices.Grow(r.owners[:0], legs)[:legs]
	for leg := range r.owners {
		r.owners[leg] = nobody
	}
	for i := range r.workers {
		// Steps of the golden ratio spread the regions evenly over the route.
		_, r.position = math.Modf(r.position + math.Phi)
		r.claim(int32(i), r.route[int(r.position*float64(legs))].Point)
	}
	for i, patches := range r.patches.cut(r.route, r.owners, len(r.workers)) {
		r.workers[i].before = patches
	}
	share := min(1, float64(len(r.workers)*legsPerRegion)/float64(legs))
	r.epochs = int(min(1+shiftGrowth*r.passes*r.passes, longestShift))
	// Aiming a little short lets most shifts end within the budget. They grow steadier with each pass.
	reserve := firstReserve * r.counted.length * float64(legsPerRegion) / float64(legs) / (1 + r.passes/8)
	r.shed = (r.counted.length + reserve - r.field.limit) / float64(len(r.workers))
	r.passes += share
	return true
}

// claim gives a worker the free legs that are nearest to a point.
func (r *regions) claim(worker int32, centre op.Point) {
	nearest, reach := r.nearest[:0], math.Inf(1)
	keepNearest := func() {
		slices.SortFunc(nearest, compareLegs)
		nearest = nearest[:min(len(nearest), legsPerRegion)]
	}
	// Beginning at the centre soon rules out most of the other legs.
	first := int(r.position * float64(len(r.owners)))
	for i := range r.owners {
		leg := first + i
		if leg >= len(r.owners) {
			leg -= len(r.owners)
		}
		squared := squaredDistance(centre, waypoint.Closest(r.route[leg].Point, r.route[leg+1].Point, centre))
		if squared >= reach || r.owners[leg] != nobody {
			continue
		}
		if nearest = append(nearest, nearLeg{squared, leg}); len(nearest) == 2*legsPerRegion {
			keepNearest()
			reach = nearest[len(nearest)-1].squared
		}
	}
	keepNearest()
	for _, near := range nearest {
		r.owners[near.leg] = worker
	}
	r.nearest = nearest
}

func compareLegs(a, b nearLeg) int {
	return cmp.Or(cmp.Compare(a.squared, b.squared), a.leg-b.leg)
}

// steerPrice moves the price towards the one at which the regions settled, and ever faster upwards while the
// route stays too long, since only a route that fits is of any use.
func (r *regions) steerPrice() {
	f, strain := r.field, 0.0
	for _, w := range r.workers {
		strain += w.strain() / float64(len(r.workers))
	}
	if r.overdue++; r.counted.length <= f.limit {
		r.overdue = 0
	}
	change := priceDrift*strain + overduePush*float64(min(r.overdue, mostOverdue))
	r.price = max(f.lowestPrice(), min(r.price*math.Exp(change), f.highestPrice()))
	if r.hasAll() {
		r.price = f.lowestPrice()
	}
}

// finishShift checks each result against those taken before it, since neighbouring regions share disks.
func (r *regions) finishShift(ctx context.Context) {
	for _, w := range r.workers {
		if ctx.Err() != nil {
			return
		}
		if len(w.after) == 0 {
			continue
		}
		was := r.counted.prize
		r.exchange(w.before, w.after)
		actual := totals{w.first.prize + r.counted.prize - was, w.record.length}
		if w.gain(w.first, actual) <= 0 || !r.patches.isOneRoute() {
			r.exchange(w.after, w.before)
		}
	}
	r.route = r.patches.appendRoute(r.route[:0])
	// Summing afresh keeps rounding from building up.
	r.counted.length = 0
	for i := 1; i < len(r.route); i++ {
		r.counted.length += r.route[i-1].DistanceTo(r.route[i].Point)
	}
	if r.counted.length <= r.field.limit {
		r.current = append(r.current[:0], r.route...)
		if r.best.keepBetter(plan{r.route, r.counted.totals}) {
			r.tried, r.behind = true, false
		}
	}
	r.steerPrice()
}

func (r *regions) exchange(old, replacement []patch) {
	for _, p := range old {
		for i := 1; i < len(p); i++ {
			r.counted.removeLeg(p[i-1].Point, p[i].Point)
		}
	}
	for _, p := range replacement {
		for i := 1; i < len(p); i++ {
			r.counted.addLeg(p[i-1].Point, p[i].Point)
		}
	}
	r.patches.lay(replacement)
}
