// Package table writes results as tables: for people as text, Markdown or LaTeX, and for programs as CSV or JSON.
// Users' names stay text in each.
package table

import (
	"fmt"
	"io"
	"strings"
)

// Formats lists the formats, the default first.
func Formats() []string { return []string{"text", "csv", "json", "markdown", "latex"} }

// Write writes one result in one of Formats: the sheets for people, or the data for programs.
func Write(w io.Writer, format string, data Data, sheets ...Sheet) error {
	render := Sheet.text
	switch format {
	case "csv":
		return data.writeCSV(w)
	case "json":
		return data.writeJSON(w)
	case "markdown":
		render = Sheet.markdown
	case "latex":
		render = Sheet.latex
	case "text":
	default:
		return fmt.Errorf("unknown table format %q: choose one of %s", format, strings.Join(Formats(), ", "))
	}
	pages := make([]string, len(sheets))
	for i, sheet := range sheets {
		pages[i] = render(sheet)
	}
	_, err := io.WriteString(w, strings.Join(pages, "\n"))
	return err
}
