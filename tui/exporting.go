package tui

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"orienteer/tui/internal/output/export"
	"orienteer/tui/internal/output/sweepplot"
	"orienteer/tui/internal/output/table"
	"orienteer/tui/internal/terminal/link"
)

// maxClipboardBytes is about the most that terminals take in one OSC 52 sequence.
const maxClipboardBytes = 512 << 10

// exportFormat is an entry of the export menu.
type exportFormat struct {
	key, name, label string
	extension        string
}

var (
	plotFormats = []exportFormat{{"s", "svg", "Plot as SVG", "svg"}, {"i", "png", "Plot as PNG image", "png"}, {"p", "pdf", "Plot as PDF", "pdf"}}

	routeFormats = append([]exportFormat{
		{"c", "csv", "Route as CSV", "csv"}, {"g", "geojson", "Route as GeoJSON", "geojson"}, {"x", "gpx", "Route as GPX", "gpx"},
		{"t", "tour", "Route as a TSPLIB tour", "tour"}, {"r", "json", "Result as JSON", "json"},
	}, plotFormats...)

	sweepFormats = append([]exportFormat{
		{"c", "csv", "Table as CSV", "csv"}, {"t", "text", "Table as text", "txt"}, {"r", "json", "Table as JSON", "json"},
		{"m", "markdown", "Table as Markdown", "md"}, {"l", "latex", "Table as LaTeX", "tex"},
	}, plotFormats...)
)

// renderer writes an export. Its note, if any, says what the format could not show.
type renderer func(io.Writer) (note string, err error)

func (f exportFormat) isBinary() bool { return f.name == "png" || f.name == "pdf" }

func (m *model) exportShown() tea.Cmd {
	if m.explore.run == nil {
		return m.explainNoRun()
	}
	if !m.explore.run.solving {
		m.explore.skipToEnd() // so that the screen shows what is written
	}
	return m.exportRun(m.explore.run)
}

func (m *model) exportRun(r *run) tea.Cmd {
	if r.solving {
		return m.warn("The run is still solving. Esc stops it and keeps the best route.")
	}
	finished := export.Run{Instance: r.instance, Settings: r.Settings, Problem: r.problem(), SOM: r.options.SOM, Result: r.result}
	name := r.instance.Name + "-" + r.options.Algorithm + "-b" + showBudget(r.parameters, r.instance)
	if r.Radius != nil {
		name += "-r" + showRadius(r.parameters, r.instance)
	}
	usable := slices.DeleteFunc(slices.Clone(routeFormats), func(f exportFormat) bool {
		return export.Check(f.name, r.instance, r.problem()) != nil
	})
	return m.offerExport(name, usable, func(w io.Writer, format string) (string, error) {
		if slices.Contains(export.Formats(), format) {
			return "", export.Route(w, format, finished)
		}
		return export.PlotNote(format, finished), export.Route(w, format, finished)
	})
}

func (m *model) exportSweep() tea.Cmd {
	cells := m.sweep.job.table()
	if len(cells) == 0 {
		return m.warn("There are no results yet. Enter runs the sweep.")
	}
	return m.offerExport(m.sweep.grid.instance.Name+"-sweep", sweepFormats, func(w io.Writer, format string) (string, error) {
		if slices.Contains(table.Formats(), format) {
			return "", table.Sweep(w, format, cells)
		}
		return sweepplot.Note(format, cells), sweepplot.Write(w, format, cells)
	})
}

// offerExport asks for the format. The host's own user gets a file, and a visitor gets text on the clipboard.
func (m *model) offerExport(name string, formats []exportFormat, write func(w io.Writer, format string) (string, error)) tea.Cmd {
	m.menu = &menu{title: "Export to this folder"}
	visitor := m.config.Visitor != nil
	if visitor {
		m.menu.title = "Copy to your clipboard"
	}
	for _, format := range formats {
		render := func(w io.Writer) (string, error) { return write(w, format.name) }
		act := func(m *model) tea.Cmd { return m.saveAs(fileStem(name), format.extension, render) }
		if visitor {
			act = func(m *model) tea.Cmd { return m.copyOut(render) }
		}
		if !visitor || !format.isBinary() {
			m.menu.choices = append(m.menu.choices, choice{format.key, format.label, act})
		}
	}
	return nil
}

// saveAs numbers the name rather than replace a file that the user did not name.
func (m *model) saveAs(stem, extension string, render renderer) tea.Cmd {
	m.exporting = true
	var note string // the worker writes it before it answers
	return inBackground(m, func() (string, error) {
		name := stem + "." + extension
		for n := 2; taken(name); n++ {
			name = fmt.Sprintf("%s-%d.%s", stem, n, extension)
		}
		path, err := filepath.Abs(name)
		if err != nil {
			return "", err
		}
		return path, export.WriteFile(path, func(w io.Writer) (err error) {
			note, err = render(w)
			return err
		})
	}, func(m *model, path string, err error) tea.Cmd {
		if m.exporting = false; err != nil {
			return m.fail(err)
		}
		if note != "" {
			return m.warn("Wrote %s. Note: %s", path, note)
		}
		return m.say("Wrote %s", path)
	})
}

func taken(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func (m *model) copyOut(render renderer) tea.Cmd {
	m.exporting = true
	return inBackground(m, func() (string, error) {
		var content bytes.Buffer
		_, err := render(&content) // text formats lose nothing
		if err == nil && content.Len() > maxClipboardBytes {
			err = fmt.Errorf("the export is %d kB, and a clipboard takes %d kB", content.Len()>>10, maxClipboardBytes>>10)
		}
		return content.String(), err
	}, func(m *model, content string, err error) tea.Cmd {
		if m.exporting = false; err != nil {
			return m.fail(err)
		}
		m.say("Sent %d bytes to your clipboard. If it is empty, allow OSC 52 in your terminal.", len(content))
		return func() tea.Msg { return link.CopyMsg(content) }
	})
}

// fileStem keeps a user's name for an instance from reaching outside the folder, or looking like a flag.
func fileStem(name string) string {
	const longest = 60 // characters, of up to four bytes each
	stem := []rune(strings.TrimLeft(strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return -1
		case unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' || r == '.':
			return r
		}
		return '_'
	}, name), "-."))
	return string(stem[:min(len(stem), longest)])
}
