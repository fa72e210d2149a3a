package disks

import (
	"context"
	"math"
)

// worker anneals the patches of one region for a shift.
type worker struct {
	annealer
	before, after []patch // after is empty until there is something better
	first, record totals  // of the route with those patches
	size, target  float64 // the length that the region began with, and the length to aim for with the route
	storage       []corner
}

// begin sets a tariff whose rate is 1 once the region has shed the given length, or as much of it as it can bear.
// The rate rises with the length, so that a wrong price neither empties the region nor floods it.
func (w *worker) begin(route *tally, price, shed float64) {
	copy(w.counts, route.counts)
	w.totals, w.first, w.record, w.after = route.totals, route.totals, route.totals, w.after[:0]
	w.setStretches(w.before)
	w.size = w.extent() + w.margin
	w.scale = w.size / float64(len(w.stops)+1)
	w.target = w.length - max(-mostShed*w.size, min(shed, mostShed*w.size))
	w.tariff = tariff{
		price: price, knee: w.target - w.size/(2*stiffness), flat: 0.5, rate: 0.5, curve: stiffness / (2 * w.size),
	}
}

// strain is how far the rate at which the region settled lies above 1. It is positive when the price is too low.
func (w *worker) strain() float64 {
	return max(-0.5, min(stiffness*(w.record.length-w.target)/w.size, 0.5))
}

// anneal does one of the shift's epochs. Longer shifts can afford to begin hotter.
func (w *worker) anneal(ctx context.Context, epoch, epochs int) {
	if len(w.stops) == 0 {
		return
	}
	first := min(regionHeat*math.Sqrt(float64(epochs)), freshHeat)
	for from, until := w.work, w.work+workPerEpoch; w.work < until && ctx.Err() == nil; {
		w.cool(first, regionLastHeat, (float64(epoch)+float64(w.work-from)/float64(workPerEpoch))/float64(epochs))
		for i := 0; i < stepsPerCheck && w.work < until; i++ {
			w.propose()
			w.decide()
		}
		w.notice()
	}
	if epoch == epochs-1 && epochs >= shortestPolishedShift && ctx.Err() == nil {
		w.polish()
		w.notice()
	}
}

// notice keeps the path if it is the shift's best.
func (w *worker) notice() {
	if w.gain(w.record, w.totals) <= 0 {
		return
	}
	w.record, w.storage, w.after = w.totals, w.appendCorners(w.storage[:0]), w.after[:0]
	from := 0
	for i := range w.stops {
		if w.stops[i].bridge {
			w.after, from = append(w.after, w.storage[from:i+1]), i+1
		}
	}
}
