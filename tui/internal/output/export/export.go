// Package export writes a solved route in the forms that people take away, and reads back those that can be verified.
package export

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"gonum.org/v1/plot"

	"orienteer/instances"
	"orienteer/solver"
	"orienteer/solver/op"
	"orienteer/solver/study"
	"orienteer/tui/internal/output/figure"
)

// Run is a result with what it answers.
type Run struct {
	Instance *instances.Instance
	Settings instances.Settings
	Problem  *op.Problem // the instance under the settings
	SOM      solver.SOMOptions
	Result   solver.Result
	Trials   study.Summary // the zero value means one trial
	Brief    bool          // text leaves out the middle of a route that would flood a terminal
}

// Formats lists the formats that are text.
func Formats() []string { return []string{"text", "json", "csv", "geojson", "gpx", "tour"} }

// Check says why routes of a problem cannot be written in a format, so that this is known before solving.
func Check(format string, instance *instances.Instance, problem *op.Problem) error {
	switch {
	case format == "gpx" && !onEarth(instance):
		return fmt.Errorf("GPX needs latitude and longitude, and %s has none; csv and json take any instance", instance.Name)
	case format == "geojson" && problem.Positions == op.Embedded:
		return fmt.Errorf("GeoJSON needs coordinates, and %s has only distances; csv and json take any instance", instance.Name)
	case format == "tour" && problem.HasRadii():
		return errors.New("a TSPLIB tour lists only sites, but with a radius a route turns between them; use json or csv")
	}
	return nil
}

// Route writes a run in one of Formats, or draws it in one of figure.Formats.
func Route(w io.Writer, format string, run Run) error {
	if len(run.Result.Routes) == 0 {
		return errors.New("there is no route to write")
	}
	if err := Check(format, run.Instance, run.Problem); err != nil {
		return err
	}
	write, ok := map[string]func(io.Writer, Run) error{
		"text": writeText, "json": writeJSON, "csv": writeCSV, "geojson": writeGeoJSON, "gpx": writeGPX, "tour": writeTour,
	}[format]
	switch {
	case slices.Contains(figure.Formats(), format):
		m := run.picture()
		return figure.Render(w, format, m.Size(), []*plot.Plot{m.Plot()})
	case !ok:
		return fmt.Errorf("unknown format %q", format)
	}
	// The buffer keeps the first failure for Flush, so the writers need not check each write.
	buffer := bufio.NewWriter(w)
	if err := write(buffer, run); err != nil {
		return err
	}
	return buffer.Flush()
}

// PlotNote says which characters a plot of the run in one of figure.Formats cannot show, or is empty.
func PlotNote(format string, run Run) string { return figure.Note(format, run.picture().Texts()...) }

func (r Run) picture() figure.Map {
	return figure.Map{Title: []string{r.title(), r.outcome()}, Problem: r.Problem, Tours: r.Result.Routes, Length: r.Instance.FormatLength}
}

func (r Run) tour() op.Tour { return r.Result.Routes[0] }

// radius is not ok when the sites' radii differ.
func (r Run) radius() (radius float64, ok bool) {
	if r.Settings.Radius != nil {
		return *r.Settings.Radius, true
	}
	return r.Instance.DefaultRadius()
}

// value is the figure that the question asks about.
func (r Run) value() float64 { return r.Problem.Question.Value(r.Result.Solution().Score) }

// gap is in percent of the best known value, and negative for a better one.
func (r Run) gap() (best, gap float64, ok bool) {
	best, ok = r.Instance.BestKnown(r.Settings)
	if !ok || best == 0 {
		return 0, 0, false
	}
	return best, r.Problem.Question.Gap(r.value(), best), true
}

// stopID is empty for a stop that is only a bend.
func (r Run) stopID(stop op.Stop) string {
	if stop.Site == op.NoSite {
		return ""
	}
	return r.Problem.SiteID(stop.Site)
}

// onEarth is true of TSPLIB's GEO too, whose points are in degrees.
func onEarth(instance *instances.Instance) bool {
	metric := instance.Base().Metric
	return instance.Geographic() || metric != nil && metric.Name() == "GEO"
}

// place is a point as a map takes it: longitude from -180 to 180 and latitude, if the instance is on Earth.
func (r Run) place(p op.Point) op.Point {
	if r.Instance.Geographic() {
		p.X, p.Y = r.Instance.Coordinates(p)
		if p.X > 180 {
			p.X -= 360
		}
	}
	return p
}

// exact has every digit and no exponent.
func exact(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
