package op

// NoSite is the Site of a stop that is only a bend in the route.
const NoSite = -1

// Stop is a corner of a route.
type Stop struct {
	Site int // index of the site that the stop serves; in the plane it may be NoSite
	Point
}

// Route is a polyline from the start to the end, both included, so a closed tour names its depot twice.
type Route []Stop

// Tour is a route that has passed the rules, with what they found.
type Tour struct {
	Route     Route
	Reward    float64
	Length    float64
	Collected []int // site indices in the order reached, without the start and the end
}

// RouteThrough leads from the start through the centres of the given sites to the end.
func (p *Problem) RouteThrough(sites ...int) Route {
	route := make(Route, 0, len(sites)+2)
	route = append(route, Stop{p.Start, p.Sites[p.Start].Point})
	for _, site := range sites {
		route = append(route, Stop{site, p.Sites[site].Point})
	}
	return append(route, Stop{p.End, p.Sites[p.End].Point})
}
