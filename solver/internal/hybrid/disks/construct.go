package disks

import (
	"cmp"
	"context"
	"math"
	"slices"

	"orienteer/solver/op"
)

// construct builds a first route in O(n log n) time. It orders the disks along a space-filling curve (Platzman and
// Bartholdi, 1989), and picks those that pay for their length at a multiplier, which it bisects until the route just
// fits the budget. Once ctx has ended, it returns the best that it has.
func construct(ctx context.Context, in *instance, limit float64) solution {
	best := in.follow(ctx, nil, limit)
	if len(in.disks) == 0 || ctx.Err() != nil {
		return best.solution
	}
	order := in.alongCurve()
	average := float64(in.total) / limit
	low, high := average/1024, average*4
	for trial := 0; trial < bisections && ctx.Err() == nil; trial++ {
		multiplier := math.Sqrt(low) * math.Sqrt(high)
		if trial == 0 {
			multiplier = 0 // the budget may be enough for everything
		}
		walk := in.follow(ctx, in.pick(order, multiplier), limit)
		if walk.beats(best.totals) {
			best = walk
		}
		switch {
		case best.prize == in.total:
			return best.solution
		case walk.cutShort:
			low = max(low, multiplier)
		case trial > 0:
			high = multiplier
		}
	}
	return best.solution
}

// constructSparse builds a route over more ground than construct's. It collects less, but is the better start for
// local changes, which fill a route in more easily than they move it.
func constructSparse(ctx context.Context, in *instance) solution {
	wide := construct(ctx, in, sparseBudgets*in.limit)
	for multiplier := in.likelyMultiplier(wide.prize) / 8; wide.length > in.limit && len(wide.corners) > 2 && ctx.Err() == nil; multiplier *= 1.07 {
		wide.corners, wide.length = in.thin(wide.corners, wide.length, multiplier)
	}
	var disks []int32
	for _, c := range wide.corners[1 : len(wide.corners)-1] {
		disks = append(disks, c.disk)
	}
	return in.follow(ctx, disks, in.limit).solution
}

// thin drops the corners whose own disk does not pay for them at the multiplier.
func (in *instance) thin(corners []corner, length, multiplier float64) ([]corner, float64) {
	// Without this, two corners at one point would each hide the other's cost.
	least := length / float64(len(corners)) / 32
	kept, last := corners[:1], len(corners)-1
	for i := 1; i < last; i++ {
		before, at, after := kept[len(kept)-1].Point, corners[i], corners[i+1].Point
		detour := before.DistanceTo(at.Point) + at.DistanceTo(after) - before.DistanceTo(after)
		if float64(in.prizes[at.disk]) < multiplier*(detour+least) {
			length -= detour
		} else {
			kept = append(kept, at)
		}
	}
	return append(kept, corners[last]), length
}

// alongCurve orders the disks along a closed curve, beginning with the one nearest to the start.
func (in *instance) alongCurve() []int32 {
	low, high := in.disks[0].Point, in.disks[0].Point
	for _, d := range in.disks {
		low, high = op.Point{X: min(low.X, d.X), Y: min(low.Y, d.Y)}, op.Point{X: max(high.X, d.X), Y: max(high.Y, d.Y)}
	}
	side := max(high.X-low.X, high.Y-low.Y, math.SmallestNonzeroFloat64)
	order, keys := make([]int32, len(in.disks)), make([]uint64, len(in.disks))
	for i, d := range in.disks {
		order[i], keys[i] = int32(i), sierpinski((d.X-low.X)/side, (d.Y-low.Y)/side)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), int(a-b)) })
	first := slices.Index(order, slices.MinFunc(order, func(a, b int32) int {
		return cmp.Compare(squaredDistance(in.disks[a].Point, in.start()), squaredDistance(in.disks[b].Point, in.start()))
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

// pick finds, by dynamic programming, a subsequence of the disks with a high prize less the multiplier times the length
// between their centres.
func (in *instance) pick(order []int32, multiplier float64) []int32 {
	if multiplier == 0 {
		return order
	}
	type state struct {
		op.Point
		value    float64
		previous int
	}
	states := append(make([]state, 0, len(order)+1), state{Point: in.start()})
	last, lastValue := 0, -multiplier*in.start().DistanceTo(in.end())
	for _, disk := range order {
		next := state{Point: in.disks[disk].Point, value: math.Inf(-1)}
		for i := max(0, len(states)-lookBack); i < len(states); i++ {
			before := states[i].previous
			for _, from := range [...]int{i, before, states[before].previous} {
				if value := states[from].value - multiplier*states[from].DistanceTo(next.Point); value > next.value {
					next.value, next.previous = value, from
				}
			}
		}
		next.value += float64(in.prizes[disk])
		if value := next.value - multiplier*next.DistanceTo(in.end()); value > lastValue {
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
	solution
	cutShort bool // the budget did not allow all that was asked
}

// follow visits the disks in turn, leaving out those already passed and those that the budget does not allow.
func (in *instance) follow(ctx context.Context, disks []int32, limit float64) walk {
	corners, t, cutShort := []corner{{in.start(), noDisk}}, newCoverage(in), false
	at := in.start()
	for i, disk := range disks {
		if t.counts[disk] != 0 {
			continue
		}
		if ctx.Err() != nil {
			break
		}
		next := in.end()
		if i+1 < len(disks) {
			next = in.disks[disks[i+1]].Point
		}
		to := in.disks[disk].Between(at, next)
		if t.length+at.DistanceTo(to)+to.DistanceTo(in.end()) > limit {
			cutShort = true
			continue
		}
		t.addLeg(at, to)
		corners, at = append(corners, corner{to, disk}), to
	}
	t.addLeg(at, in.end())
	return walk{solution{append(corners, corner{in.end(), noDisk}), t.totals}, cutShort}
}
