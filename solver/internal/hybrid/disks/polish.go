package disks

import (
	"math"

	"orienteer/solver/internal/hybrid/disks/waypoint"
	"orienteer/solver/op"
)

// polisher is the scratch space of polish.
type polisher struct {
	chain      waypoint.Chain
	chainDisks []waypoint.Disk
	points     []op.Point
}

// polish makes a settled path as short as its order allows. That may pull a leg out of a disk that it only
// passed, which then gets a corner of its own for the next pass.
func (a *annealer) polish() {
	until := a.work + 2*workPerEpoch
	for pass := 0; pass < polishPasses && a.work < until; pass++ {
		a.shorten()
		if len(a.lost) == 0 {
			return
		}
		for most := 2 * len(a.stops); len(a.lost) > 0 && len(a.stops) < most && a.work < until; {
			disk := a.lost[len(a.lost)-1]
			a.lost = a.lost[:len(a.lost)-1]
			if a.counts[disk] == 0 {
				a.bendTo(disk, math.Inf(1))
				a.settle()
			}
		}
	}
}

func (a *annealer) shorten() {
	a.chainDisks, a.points = a.chainDisks[:0], a.points[:0]
	for _, s := range a.stops {
		disk := waypoint.Disk{Point: s.Point}
		if !s.isPinned() {
			disk = a.disks[s.disk]
		}
		a.chainDisks, a.points = append(a.chainDisks, disk), append(a.points, s.Point)
	}
	a.work += 50 * len(a.stops) * a.chain.Shorten(a.chainDisks, a.points)
	for i, s := range a.stops {
		if !s.isPinned() {
			a.move(i, a.points[i])
		}
	}
	a.lost = a.lost[:0]
	a.settle()
}
