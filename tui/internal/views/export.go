package views

import (
	"io"
	"slices"

	"orienteer/tui/internal/output/export"
	"orienteer/tui/internal/runs"
)

// Export asks the shell to offer some formats, and to write the one that is chosen.
type Export struct {
	Name    string // of the file, without its extension
	Formats []Format
	// Write runs in the background. Its note, if any, says what the format could not show.
	Write func(w io.Writer, format string) (note string, err error)
}

// Format is an entry of the export menu.
type Format struct {
	Key, Name, Label, Extension string
	Binary                      bool // it cannot go to a clipboard
}

// The entries of the export menus.
var (
	PlotFormats = []Format{
		{"s", "svg", "Plot as SVG", "svg", false}, {"i", "png", "Plot as PNG image", "png", true}, {"p", "pdf", "Plot as PDF", "pdf", true},
	}
	TableFormats = []Format{
		{"c", "csv", "Table as CSV", "csv", false}, {"t", "text", "Table as text", "txt", false}, {"r", "json", "Table as JSON", "json", false},
		{"m", "markdown", "Table as Markdown", "md", false}, {"l", "latex", "Table as LaTeX", "tex", false},
	}
	routeFormats = []Format{
		{"c", "csv", "Route as CSV", "csv", false}, {"g", "geojson", "Route as GeoJSON", "geojson", false},
		{"x", "gpx", "Route as GPX", "gpx", false}, {"t", "tour", "Route as a TSPLIB tour", "tour", false},
		{"r", "json", "Result as JSON", "json", false},
	}
)

// ExportRun offers the formats that can hold a run's routes.
func ExportRun(r *runs.Run) Msg {
	if r.Solving {
		return Warn("The run is still solving. Esc stops it and keeps the best route.")
	}
	finished := export.Run{Instance: r.Instance, Settings: r.Settings, Problem: r.Problem(), SOM: r.Search.SOM, Result: r.Result}
	usable := slices.DeleteFunc(slices.Concat(routeFormats, PlotFormats), func(f Format) bool {
		return finished.Check(f.Name) != nil
	})
	return Export{Name: r.FileName(), Formats: usable, Write: func(w io.Writer, format string) (string, error) {
		if slices.Contains(export.Formats(), format) {
			return "", export.Route(w, format, finished)
		}
		return export.PlotNote(format, finished), export.Route(w, format, finished)
	}}
}
