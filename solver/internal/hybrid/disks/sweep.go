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
func sweep(ctx context.Context, f *field, limit float64) plan {
	best := f.follow(ctx, nil, limit)
	if len(f.disks) == 0 || ctx.Err() != nil {
		return best.plan
	}
	order := f.alongCurve()
	average := float64(f.total) / limit
	low, high := average/1024, average*4
	for trial := 0; trial < sweepTrials && ctx.Err() == nil; trial++ {
		price := math.Sqrt(low) * math.Sqrt(high)
		if trial == 0 {
			price = 0 // the budget may be enough for everything
		}
		walk := f.follow(ctx, f.pick(order, price), limit)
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

// spread builds a sparse route over more ground than sweep's. It collects less, but is the better start for
// local changes, which fill a route in more easily than they move it.
func spread(ctx context.Context, f *field) plan {
	wide := sweep(ctx, f, spreading*f.limit)
	for price := f.likelyPrice(wide.prize) / 8; wide.length > f.limit && len(wide.corners) > 2 && ctx.Err() == nil; price *= 1.07 {
		wide.corners, wide.length = f.thin(wide.corners, wide.length, price)
	}
	disks := make([]int32, len(wide.corners)-2)
	for i := range disks {
		disks[i] = wide.corners[i+1].disk
	}
	return f.follow(ctx, disks, f.limit).plan
}

// thin drops the corners whose own disk does not pay for them at the price.
func (f *field) thin(corners []corner, length, price float64) ([]corner, float64) {
	// Without this, two corners at one point would each hide the other's cost.
	least := length / float64(len(corners)) / 32
	kept, last := corners[:1], len(corners)-1
	for i := 1; i < last; i++ {
		before, at, after := kept[len(kept)-1].Point, corners[i], corners[i+1].Point
		detour := before.DistanceTo(at.Point) + at.DistanceTo(after) - before.DistanceTo(after)
		if float64(f.prizes[at.disk]) < price*(detour+least) {
			length -= detour
		} else {
			kept = append(kept, at)
		}
	}
	return append(kept, corners[last]), length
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
func (f *field) follow(ctx context.Context, disks []int32, limit float64) walk {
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
		if t.length+at.DistanceTo(to)+to.DistanceTo(f.end()) > limit {
			cutShort = true
			continue
		}
		t.addLeg(at, to)
		corners, at = append(corners, corner{to, disk}), to
	}
	t.addLeg(at, f.end())
	return walk{plan{append(corners, corner{f.end(), noDisk}), t.totals}, cutShort}
}
