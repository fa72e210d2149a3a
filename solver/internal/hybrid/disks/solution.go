package disks

import (
	"cmp"
	"context"
	"slices"

	"orienteer/solver/internal/hybrid/disks/waypoint"
	"orienteer/solver/op"
)

// noDisk holds the start and the end of the route.
const noDisk = -1

// corner is a waypoint and the disk that holds it in place.
type corner struct {
	op.Point
	disk int32 // negative if the corner cannot move
}

func (c corner) isPinned() bool { return c.disk < 0 }

// totals are those of a whole route.
type totals struct {
	prize  prize
	length float64
}

// beats reports a higher prize, or the same on a route that is shorter by more than rounding.
func (t totals) beats(other totals) bool {
	return t.prize > other.prize || t.prize == other.prize && t.length < other.length*(1-1e-12)
}

// solution is a route at rest. The zero value stands for none.
type solution struct {
	corners []corner
	totals
}

func (p *solution) isBeatenBy(t totals) bool { return len(p.corners) == 0 || t.beats(p.totals) }

// keepBetter copies the other solution, if it is a better one.
func (p *solution) keepBetter(other solution) (kept bool) {
	if kept = len(other.corners) > 0 && p.isBeatenBy(other.totals); kept {
		*p = solution{append(p.corners[:0], other.corners...), other.totals}
	}
	return kept
}

func (in *instance) directRoute() []corner { return []corner{{in.start(), noDisk}, {in.end(), noDisk}} }

// solutionOf restates any valid route in corners. Of the disks that each leg is the first to reach, it keeps the
// first and the last, which makes a route that is no longer and collects no less.
// It fails without a route, and once ctx has ended.
func (in *instance) solutionOf(ctx context.Context, route op.Route) (_ solution, ok bool) {
	if route == nil {
		return solution{}, false
	}
	corners, t := []corner{{in.start(), noDisk}}, newCoverage(in)
	var reached []corner
	for i := 1; i < len(route) && ctx.Err() == nil; i++ {
		from, to := route[i-1].Point, route[i].Point
		t.addLeg(from, to)
		reached = reached[:0]
		for _, disk := range t.touched {
			if t.counts[disk] == 1 {
				reached = append(reached, corner{waypoint.Closest(from, to, in.disks[disk].Point), disk})
			}
		}
		if len(reached) == 0 {
			continue
		}
		alongLeg := func(a, b corner) int {
			return cmp.Compare(squaredDistance(from, a.Point), squaredDistance(from, b.Point))
		}
		first, last := slices.MinFunc(reached, alongLeg), slices.MaxFunc(reached, alongLeg)
		if corners = append(corners, first); last != first {
			corners = append(corners, last)
		}
	}
	corners, t = append(corners, corner{in.end(), noDisk}), newCoverage(in)
	ok = t.addRoute(ctx, corners) && t.length <= in.limit
	if !ok {
		return solution{}, false
	}
	return solution{corners, t.totals}, true
}

func (in *instance) routeOf(corners []corner) op.Route {
	route, last := make(op.Route, len(corners)), len(corners)-1
	for i := 1; i < last; i++ {
		route[i] = op.Stop{Site: int(in.sites[corners[i].disk]), Point: corners[i].Point}
	}
	route[0] = op.Stop{Site: in.problem.Start, Point: in.start()}
	route[last] = op.Stop{Site: in.problem.End, Point: in.end()}
	return route
}
