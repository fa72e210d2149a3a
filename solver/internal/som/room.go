package som

import "orienteer/solver/op"

// room tells which sites no leg of the route could take within the budget. Most presentations are of such sites,
// and this is far quicker than finding the closest neuron only to refuse. In the plane further winners never make
// room, so the answer holds for the rest of the epoch.
type room struct {
	ellipses []ellipse // one for each leg; none before a survey
}

// ellipse holds the points that a leg can go through, when it may grow to twice semiMajor.
type ellipse struct {
	centre, from, to op.Point
	semiMajor        float64
}

func (r *room) forget() { r.ellipses = r.ellipses[:0] }

// survey takes the winners among the stops, and the length that the route may yet gain.
func (r *room) survey(stops []op.Stop, spare float64) {
	r.forget()
	from := stops[0].Point
	for _, stop := range stops[1:] {
		if stop.Site != op.NoSite {
			to := stop.Point
			r.ellipses = append(r.ellipses, ellipse{towards(from, to, 0.5), from, to, (from.DistanceTo(to) + spare) / 2})
			from = to
		}
	}
}

// mayTake is false only if every waypoint for the site would be refused.
func (r *room) mayTake(site *op.Site) bool {
	for i := range r.ellipses {
		e := &r.ellipses[i]
		dx, dy, reach := site.X-e.centre.X, site.Y-e.centre.Y, e.semiMajor+site.Radius
		if dx*dx+dy*dy <= reach*reach && site.DistanceTo(e.from)+site.DistanceTo(e.to) <= 2*reach {
			return true
		}
	}
	return len(r.ellipses) == 0
}
