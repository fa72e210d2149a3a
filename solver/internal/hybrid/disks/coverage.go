package disks

import (
	"context"

	"orienteer/solver/op"
)

// coverage keeps the totals of a set of legs.
type coverage struct {
	*instance
	totals
	counts  []int32 // by disk, the legs that touch it
	touched []int32 // the disks of the leg last added or removed
}

func newCoverage(in *instance) coverage {
	return coverage{instance: in, counts: make([]int32, len(in.disks))}
}

func (t *coverage) addLeg(from, to op.Point) {
	leg := from.DistanceTo(to)
	t.touched, _ = t.tree.AppendTouched(t.touched[:0], from, to, leg)
	t.count(t.touched)
	t.length += leg
}

func (t *coverage) removeLeg(from, to op.Point) {
	leg := from.DistanceTo(to)
	t.touched, _ = t.tree.AppendTouched(t.touched[:0], from, to, leg)
	t.touched = t.uncount(t.touched, t.touched[:0])
	t.length -= leg
}

// addRoute gives up once ctx has ended.
func (t *coverage) addRoute(ctx context.Context, corners []corner) (finished bool) {
	for i := 1; i < len(corners) && ctx.Err() == nil; i++ {
		t.addLeg(corners[i-1].Point, corners[i].Point)
	}
	return ctx.Err() == nil
}

func (t *coverage) count(disks []int32) {
	counts, prizes, gain := t.counts, t.prizes, prize(0)
	for _, disk := range disks {
		worth := prizes[disk]
		if counts[disk] != 0 {
			worth = 0
		}
		gain += worth
		counts[disk]++
	}
	t.prize += gain
}

// uncount appends to lost the disks that no leg touches any more.
func (t *coverage) uncount(disks, lost []int32) []int32 {
	counts := t.counts
	for _, disk := range disks {
		if counts[disk]--; counts[disk] == 0 {
			t.prize -= t.prizes[disk]
			lost = append(lost, disk)
		}
	}
	return lost
}
