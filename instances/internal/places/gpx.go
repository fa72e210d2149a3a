package places

import (
	"errors"

	"orienteer/instances/internal/field"
	"orienteer/instances/internal/table"
	"orienteer/instances/internal/xmltree"
)

// readGPX reads the waypoints, or without them the points of the routes. GPX has no place for a reward or a radius,
// so they come from private elements or from the description.
func readGPX(text string, choice table.Choice) (*field.Field, error) {
	for _, kind := range []string{"wpt", "rtept"} {
		points := table.NewPoints("GPX", field.Line, choice)
		passed := map[[3]string]bool{} // a route may come back to a point
		for e, err := range xmltree.Each(text, kind) {
			if err != nil {
				return nil, err
			}
			lon, lat := e.Attribute("lon"), e.Attribute("lat")
			if key := [3]string{lon, lat, e.Child("name").Text()}; passed[key] {
				continue
			} else if kind == "rtept" {
				passed[key] = true
			}
			setWaypoint(points, e)
			if err := points.AddAt(e.Line, lon, lat, field.NoRole); err != nil {
				return nil, err
			}
		}
		if points.Len() > 0 {
			if kind == "rtept" {
				points.Notef("the file has no waypoints, so the points of its route are the sites")
			}
			return points.Finish()
		}
	}
	return nil, errors.New("the GPX file has no waypoints and no route; the points of a track are not sites")
}

func setWaypoint(points *table.Points, waypoint *xmltree.Element) {
	for _, e := range waypoint.Children {
		switch e.Name {
		case "name":
			points.Set("name", e.Text())
		case "extensions":
			setLeaves(e, points.Set)
		default: // GPX's own, and the private ones of version 1.0
			setLeaves(e, points.Offer)
		}
	}
	points.Describe(waypoint.Child("desc").Text())
	points.Describe(waypoint.Child("cmt").Text())
}
