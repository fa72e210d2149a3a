package export

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"orienteer/solver/op"
	"orienteer/tui/internal/text"
)

// writeCSV has a row for each stop, with what was collected on the way to it.
func writeCSV(w io.Writer, run Run) error {
	problem, stops := run.Problem, run.tour().Route
	rows := [][]string{{"stop", "id", "x", "y", "distance", "reward", "collected"}}
	if run.Instance.Geographic() {
		rows[0][2], rows[0][3] = "lon", "lat"
	}
	distance := 0.0
	for i, sites := range run.collectedByStop() {
		if i > 0 && problem.Metric != nil {
			distance += problem.Distance(stops[i-1].Site, stops[i].Site)
		} else if i > 0 {
			distance += stops[i-1].DistanceTo(stops[i].Point)
		}
		reward, ids := 0.0, make([]string, len(sites))
		for k, site := range sites {
			reward += problem.Sites[site].Reward
			ids[k] = Cell(problem.SiteID(site))
		}
		x, y := run.Instance.Coordinates(stops[i].Point)
		row := []string{
			strconv.Itoa(i + 1), Cell(run.stopID(stops[i])), exact(x), exact(y), exact(distance), exact(reward),
			Cell(strings.Join(ids, " | ")),
		}
		if problem.Positions == op.Embedded {
			row[2], row[3] = "", ""
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// Cell makes users' text safe in a CSV file: a spreadsheet shows it as text and never runs it as a formula.
func Cell(s string) string {
	s = text.Plain(s)
	trimmed := strings.TrimSpace(s)
	if trimmed == "" || !strings.ContainsAny(trimmed[:1], "=+-@") {
		return s
	}
	if _, err := strconv.Atoi(s); err == nil {
		return s
	}
	return "'" + s
}

// collectedByStop shares out what the rules found among the legs, each named by the stop at its end.
func (r Run) collectedByStop() [][]int {
	problem, tour := r.Problem, r.tour()
	last := len(tour.Route) - 1
	byStop := make([][]int, last+1)
	byStop[0] = []int{problem.Start}
	reaches := func(stop, site int) bool {
		if problem.Metric != nil {
			return tour.Route[stop].Site == site
		}
		gap := distanceToLeg(problem.Sites[site].Point, tour.Route[stop-1].Point, tour.Route[stop].Point)
		return gap <= problem.Sites[site].Radius+2*problem.Tolerance()
	}
	stop := 1
	for _, site := range tour.Collected {
		for stop < last && !reaches(stop, site) {
			stop++
		}
		byStop[stop] = append(byStop[stop], site)
	}
	if problem.End != problem.Start {
		byStop[last] = append(byStop[last], problem.End)
	}
	return byStop
}

func distanceToLeg(p, from, to op.Point) float64 {
	leg, offset := r2.Sub(r2.Vec(to), r2.Vec(from)), r2.Sub(r2.Vec(p), r2.Vec(from))
	along := r2.Dot(offset, leg) / max(r2.Norm2(leg), math.SmallestNonzeroFloat64)
	return r2.Norm(r2.Sub(offset, r2.Scale(max(0, min(1, along)), leg)))
}
