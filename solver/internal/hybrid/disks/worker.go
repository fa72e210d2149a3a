package disks

import (
	"context"
	"math"
)

// worker anneals the patches of one region for a shift.
type worker struct {
	annealer
	before, after []patch // after is empty until there is something better
	record        totals  // of the route with the best patches
	storage       []corner
}

func (w *worker) begin(route *tally, price float64) {
	copy(w.counts, route.counts)
	w.totals, w.record, w.after = route.totals, route.totals, w.after[:0]
	w.price, w.softLimit = price, math.Inf(1)
	w.setStretches(w.before)
	w.scale = w.measureScale(0)
}

// anneal does one of the shift's epochs. Longer shifts can afford to begin hotter.
func (w *worker) anneal(ctx context.Context, epoch, epochs int) {
	if len(w.stops) == 0 {
		return
	}
	first := min(regionHeat*math.Pow(float64(epochs), regionHeatPower), firstHeat)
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
	if w.saves(w.record, w.price) <= 0 {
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
