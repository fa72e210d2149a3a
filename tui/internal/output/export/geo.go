package export

import (
	"encoding/xml"
	"fmt"
	"io"
	"math"

	"orienteer/solver/op"
	"orienteer/tui/internal/text"
)

type feature struct {
	Type       string         `json:"type"`
	Properties map[string]any `json:"properties"`
	Geometry   geometry       `json:"geometry"`
}

type geometry struct {
	Type        string `json:"type"`
	Coordinates any    `json:"coordinates"`
}

type position = [2]float64

// writeGeoJSON has the route as its first feature, and then every site.
func writeGeoJSON(w io.Writer, run Run) error {
	problem, tour := run.Problem, run.tour()
	features := []feature{{"Feature", map[string]any{
		"name": run.title(), "algorithm": run.Result.Algorithm, "seed": run.Result.Seed,
		"budget": problem.Budget, "reward": tour.Reward, "length": tour.Length,
	}, run.line()}}
	order := map[int]int{problem.End: len(tour.Collected) + 1}
	order[problem.Start] = 0
	for i, site := range tour.Collected {
		order[site] = i + 1
	}
	for i, site := range problem.Sites {
		rank, collected := order[i]
		properties := map[string]any{"name": problem.SiteID(i), "reward": site.Reward, "radius": site.Radius, "collected": collected}
		if collected {
			properties["order"] = rank
		}
		at := run.place(site.Point)
		features = append(features, feature{"Feature", properties, geometry{"Point", position{at.X, at.Y}}})
	}
	return JSON(w, struct {
		Type     string    `json:"type"`
		Planar   bool      `json:"planar,omitempty"` // the coordinates are not degrees
		Features []feature `json:"features"`
	}{"FeatureCollection", !onEarth(run.Instance), features})
}

// line is cut where it crosses the 180th meridian, as RFC 7946 asks, so that maps do not draw it around the world.
func (r Run) line() geometry {
	var parts [][]position
	var part []position
	var from op.Point
	for i, stop := range r.tour().Route {
		to := r.place(stop.Point)
		if i > 0 && onEarth(r.Instance) && math.Abs(to.X-from.X) > 180 {
			edge, latitude := math.Copysign(180, from.X), r.crossing(r.tour().Route[i-1].Point, stop.Point)
			parts, part = append(parts, append(part, position{edge, latitude})), []position{{-edge, latitude}}
		}
		part, from = append(part, position{to.X, to.Y}), to
	}
	if parts == nil {
		return geometry{"LineString", part}
	}
	return geometry{"MultiLineString", append(parts, part)}
}

// crossing finds the latitude at which a leg meets the 180th meridian, by bisection.
func (r Run) crossing(from, to op.Point) float64 {
	if !r.Instance.Geographic() { // the points are degrees
		before, after := 180-math.Abs(from.X), 180-math.Abs(to.X)
		return from.Y + (to.Y-from.Y)*before/max(before+after, 1e-9)
	}
	east := r.place(from).X > 0
	for range 50 {
		if middle := (op.Point{X: (from.X + to.X) / 2, Y: (from.Y + to.Y) / 2}); r.place(middle).X > 0 == east {
			from = middle
		} else {
			to = middle
		}
	}
	return r.place(from).Y
}

type gpxPoint struct {
	Lat  string `xml:"lat,attr"`
	Lon  string `xml:"lon,attr"`
	Name string `xml:"name,omitempty"`
}

// writeGPX writes the stops as one GPX 1.1 route.
func writeGPX(w io.Writer, run Run) error {
	document := struct {
		XMLName     xml.Name   `xml:"http://www.topografix.com/GPX/1/1 gpx"`
		Version     string     `xml:"version,attr"`
		Creator     string     `xml:"creator,attr"`
		Name        string     `xml:"rte>name"`
		Description string     `xml:"rte>desc"`
		Points      []gpxPoint `xml:"rte>rtept"`
	}{Version: "1.1", Creator: "orienteer", Name: run.title(), Description: run.outcome()}
	for _, stop := range run.tour().Route {
		at := run.place(stop.Point)
		if at.X == 180 { // outside GPX's range
			at.X = -180
		}
		document.Points = append(document.Points, gpxPoint{exact(at.Y), exact(at.X), text.Plain(run.stopID(stop))})
	}
	body, err := xml.MarshalIndent(document, "", "  ")
	if err == nil {
		fmt.Fprintf(w, "%s%s\n", xml.Header, body)
	}
	return err
}
