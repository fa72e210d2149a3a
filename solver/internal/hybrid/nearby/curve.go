package nearby

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"orienteer/solver/op"
)

// CurveOrder lists points along a Sierpiński curve, which is closed and fills their bounding square. As a tour, that
// order is about a third longer than the best (Platzman and Bartholdi, 1989). Coinciding points come together.
// It gives up and returns nil once ctx has ended.
func CurveOrder(ctx context.Context, points []op.Point) []int32 {
	if len(points) == 0 {
		return nil
	}
	box := Box{points[0], points[0]}
	for _, p := range points {
		box.Include(p)
	}
	side := max(box.High.X-box.Low.X, box.High.Y-box.Low.Y, math.SmallestNonzeroFloat64)
	// A key holds the position on the curve above the point's index, since plain numbers sort fastest.
	indexBits := bits.Len(uint(len(points)))
	levels := min(indexBits+16, 63-indexBits)
	keys := make([]uint64, len(points))
	for i, p := range points {
		if i%pointsPerCancelCheck == 0 && ctx.Err() != nil {
			return nil
		}
		keys[i] = curvePosition((p.X-box.Low.X)/side, (p.Y-box.Low.Y)/side, levels)<<indexBits | uint64(i)
	}
	slices.Sort(keys)
	order := make([]int32, len(points))
	for from, to := 0, 0; from < len(keys); from = to {
		for ; to < len(keys) && keys[to]>>indexBits == keys[from]>>indexBits; to++ {
			order[to] = int32(keys[to] & (1<<indexBits - 1))
		}
		if to-from > 2 {
			slices.SortFunc(order[from:to], func(i, j int32) int {
				return cmp.Or(cmp.Compare(points[i].X, points[j].X), cmp.Compare(points[i].Y, points[j].Y), cmp.Compare(i, j))
			})
		}
	}
	return order
}

// curvePosition halves the unit square into two right triangles, and then each triangle again and again. It gives a
// bit for the half that holds the point at each level.
func curvePosition(unitX, unitY float64, levels int) uint64 {
	const one = 1 << 40
	x, y := int64(unitX*one), int64(unitY*one)
	second := (y - x) >> 63 // all ones in the second half, so that no step needs a branch
	x, y = x+second&(one-2*x), y+second&(one-2*y)
	position := uint64(second & 1)
	// The curve crosses the triangle from (0, 0) by way of the right angle at (0, one) to (one, one).
	for range levels {
		second = (one - x - y) >> 63
		x, y = x+second&(one-y-x), y+second&(x-y) // a quarter turn puts the second half on the first
		x, y = y-x, x+y                           // and that is mirrored and enlarged to be the whole
		position = position<<1 | uint64(second&1)
	}
	return position
}
