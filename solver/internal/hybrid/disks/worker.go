package disks

import (
	"context"
	"math"
)

// worker anneals the segments of one region for a phase.
type worker struct {
	annealer
	before, after []segment // after is empty until there is something better
	first, record totals    // of the route with those segments
	size, target  float64   // the length that the region began with, and the length to aim for with the route
	storage       []corner
}

// begin sets a penalty whose slope is 1 once the region is shorter by the reduction, or by as much as it can bear.
// The slope rises with the length, so that a wrong multiplier neither empties the region nor floods it.
func (w *worker) begin(route *coverage, multiplier, reduction float64) {
	copy(w.counts, route.counts)
	w.totals, w.first, w.record, w.after = route.totals, route.totals, route.totals, w.after[:0]
	w.setStretches(w.before)
	w.size = w.extent() + w.margin
	w.scale = w.size / float64(len(w.stops)+1)
	w.target = w.length - max(-mostReduction*w.size, min(reduction, mostReduction*w.size))
	slope := max(0.5, w.lowestMultiplier/multiplier) // length never costs less than its price
	w.multiplier, w.threshold = multiplier, w.target-(1-slope)*w.size/regionCurvature
	w.slopeBelow, w.slopeAbove, w.quadratic = slope, slope, regionCurvature/(2*w.size)
}

// multiplierError is positive when the multiplier is too low: the slope at which the region settled, less 1.
func (w *worker) multiplierError() float64 {
	return max(-0.5, min(regionCurvature*(w.record.length-w.target)/w.size, 0.5))
}

// anneal does one of the phase's epochs. Longer phases can afford to begin hotter.
func (w *worker) anneal(ctx context.Context, epoch, epochs int) {
	if len(w.stops) == 0 {
		return
	}
	first := min(regionTemperature*math.Sqrt(float64(epochs)), freshTemperature)
	for from, until := w.work, w.work+workPerEpoch; w.work < until && ctx.Err() == nil; {
		w.cool(first, regionLastTemperature, (float64(epoch)+float64(w.work-from)/float64(workPerEpoch))/float64(epochs))
		for i := 0; i < stepsPerCheck && w.work < until; i++ {
			w.propose()
			w.decide()
		}
		w.keepRecord()
	}
	if epoch == epochs-1 && epochs >= shortestPolishedPhase && ctx.Err() == nil {
		w.polish()
		w.keepRecord()
	}
}

// keepRecord keeps the path if it is the phase's best.
func (w *worker) keepRecord() {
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
