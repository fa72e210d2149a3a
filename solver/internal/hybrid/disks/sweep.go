package disks

import (
	"cmp"
	"context"
	"math"
	"slices"

	"orienteer/solver/op"
)

const (
	sweepTrials = 10
	// A disk may follow one of the sweepReach disks before it on the curve, or one that those follow.
	sweepReach = 6
)

// sweep builds a first route in O(n log n) time. It orders the disks along a space-filling curve, and picks
// those that pay for their length at a price, which it bisects until the route just fits the budget.
// Once ctx has ended, it returns the best that it has.
func sweep(ctx context.Context, f *field) plan {
	best := f.follow(ctx, nil)
	if len(f.disks) == 0 || ctx.Err() != nil {
		return best.plan
	}
	order := f.alongCurve()
	average := float64(f.total) / f.limit
	low, high := average/1024, average*4
	for trial := 0; trial < sweepTrials && ctx.Err() == nil; trial++ {
		price := math.Sqrt(low) * math.Sqrt(high)
		if trial == 0 {
			price = 0 // the budget may be enough for everything
		}
		walk := f.follow(ctx, f.pick(order, price))
		if walk.beats(best.totals) {
			best = walk
		}
		switch {
		case best.prize == f.total:
			return best.plan
		case walk.cutShort:
			low = max(low, price)
		case trial > 0:
			high = price
		}
	}
	return best.plan
}

// alongCurve orders the disks along a closed curve, beginning with the one nearest to the start.
func (f *field) alongCurve() []int32 {
	box := bounds{math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)}
	for _, d := range f.disks {
		box = box.union(bounds{d.X, d.X, d.Y, d.Y})
	}
	side := max(box.right-box.left, box.top-box.bottom, math.SmallestNonzeroFloat64)
	order, keys := make([]int32, len(f.disks)), make([]uint64, len(f.disks))
	for i, d := range f.disks {
		order[i], keys[i] = int32(i), sierpinski((d.X-box.left)/side, (d.Y-box.bottom)/side)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), int(a-b)) })
	first := slices.Index(order, slices.MinFunc(order, func(a, b int32) int {
		return cmp.Compare(squaredDistance(f.disks[a].Point, f.start()), squaredDistance(f.disks[b].Point, f.start()))
	}))
	return slices.Concat(order[first:], order[:first])
}

// sierpinski is the position of a point of the unit square along Sierpiński's curve. Each bit tells which half
// of a right triangle holds the point, and that half is then mapped onto the whole.
func sierpinski(x, y float64) (key uint64) {
	if x > y {
		key, x, y = 1, 1-x, 1-y
	}
	for range 18 {
		key <<= 2
		if x+y > 1 {
			key, x, y = key|2, 1-y, x
		}
		if x, y = 2*x, 2*y; y > 1 {
			key, x, y = key|1, y-1, 1-x
		}
	}
	return key
}

// pick finds, by dynamic programming, a subsequence of the disks with a high prize less the price of the length
// between their centres.
func (f *field) pick(order []int32, price float64) []int32 {
	if price == 0 {
		return order
	}
	type state struct {
		op.Point
		value    float64
		previous int
	}
	states := append(make([]state, 0, len(order)+1), state{Point: f.start()})
	last, lastValue := 0, -price*f.start().DistanceTo(f.end())
	for _, disk := range order {
		next := state{Point: f.disks[disk].Point, value: math.Inf(-1)}
		for i := max(0, len(states)-sweepReach); i < len(states); i++ {
			before := states[i].previous
			for _, from := range [...]int{i, before, states[before].previous} {
				if value := states[from].value - price*states[from].DistanceTo(next.Point); value > next.value {
					next.value, next.previous = value, from
				}
			}
		}
		next.value += float64(f.prizes[disk])
		if value := next.value - price*next.DistanceTo(f.end()); value > lastValue {
			last, lastValue = len(states), value
		}
		states = append(states, next)
	}
	var picked []int32
	for ; last > 0; last = states[last].previous {
		picked = append(picked, order[last-1])
	}
	slices.Reverse(picked)
	return picked
}

// walk is a route that follow made.
type walk struct {
	plan
	cutShort bool // the budget did not allow all that was asked
}

// follow visits the disks in turn, leaving out those already passed and those that the budget does not allow.
func (f *field) follow(ctx context.Context, disks []int32) walk {
	corners, t, cutShort := []corner{{f.start(), noDisk}}, newTally(f), false
	at := f.start()
	for i, disk := range disks {
		if t.counts[disk] != 0 {
			continue
		}
		if ctx.Err() != nil {
			break
		}
		next := f.end()
		if i+1 < len(disks) {
			next = f.disks[disks[i+1]].Point
		}
		to := f.disks[disk].Between(at, next)
		if t.length+at.DistanceTo(to)+to.DistanceTo(f.end()) > f.limit {
			cutShort = true
			continue
		}
		t.addLeg(at, to)
		corners, at = append(corners, corner{to, disk}), to
	}
	t.addLeg(at, f.end())
	return walk{plan{append(corners, corner{f.end(), noDisk}), t.totals}, cutShort}
}
