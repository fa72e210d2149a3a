// Package itinerary reads routes as their user does: which site comes when, and what it would take to add another.
// Read itinerary.go first.
package itinerary

import (
	"cmp"
	"slices"

	"orienteer/solver/op"
)

// Entry is a place on a route: its start, a site that it collects, or its end.
type Entry struct {
	Site      int
	Reward    float64
	Distance  float64 // along the route
	op.Timing         // zero without a clock
	Passing   bool    // no stop names the site: a leg passes within its radius

	position float64 // the index of its stop, or between those of a leg's ends
}

// Of lists a tour's entries in the order of travel. A route with a free end has no entry for that.
func Of(p *op.Problem, tour op.Tour) []Entry {
	route := tour.Route
	distances, stopOf := Distances(p, route), make(map[int]int, len(route))
	for i := len(route) - 1; i >= 0; i-- {
		stopOf[route[i].Site] = i
	}
	atStop := func(site, i int) Entry {
		entry := Entry{Site: site, Distance: distances[i], position: float64(i)}
		if tour.Times != nil {
			entry.Timing = tour.Times[i]
		}
		return entry
	}
	entries, leg := append(make([]Entry, 0, len(tour.Collected)+2), atStop(p.Start, 0)), 0
	for _, site := range tour.Collected {
		i, named := stopOf[site]
		entry := atStop(site, i)
		if !named && len(route) > 1 {
			var share float64
			leg, share = passingLeg(route, leg, p.Sites[site].Point, p.Sites[site].Radius+2*p.Tolerance())
			from, to := atStop(site, leg), atStop(site, leg+1)
			time := from.Leave + share*(to.Arrive-from.Leave)
			entry = Entry{
				Site: site, Distance: from.Distance + share*(to.Distance-from.Distance), Timing: op.Timing{Arrive: time, Begin: time, Leave: time},
				position: float64(leg) + share,
			}
		}
		entry.Reward, entry.Passing = p.Sites[site].Reward, !named
		entries = append(entries, entry)
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return cmp.Compare(a.position, b.position) })
	if !p.FreeEnd {
		entries = append(entries, atStop(p.End, len(route)-1))
	}
	return entries
}

// passingLeg finds the first leg, from the given one on, that comes within reach of a point, and how far along it is nearest.
func passingLeg(route op.Route, leg int, point op.Point, reach float64) (_ int, share float64) {
	for ; ; leg++ {
		nearest, share := nearestOnLeg(route[leg].Point, route[leg+1].Point, point)
		if nearest.DistanceTo(point) <= reach || leg == len(route)-2 {
			return leg, share
		}
	}
}

func nearestOnLeg(from, to, point op.Point) (nearest op.Point, share float64) {
	dx, dy := to.X-from.X, to.Y-from.Y
	if squared := dx*dx + dy*dy; squared > 0 {
		share = min(max(((point.X-from.X)*dx+(point.Y-from.Y)*dy)/squared, 0), 1)
	}
	return op.Point{X: from.X + share*dx, Y: from.Y + share*dy}, share
}

func legLength(p *op.Problem, from, to op.Stop) float64 {
	if p.Metric != nil {
		return p.Distance(from.Site, to.Site)
	}
	return from.DistanceTo(to.Point)
}
