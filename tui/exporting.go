package tui

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"orienteer/tui/internal/output/export"
	"orienteer/tui/internal/terminal/link"
	"orienteer/tui/internal/views"
)

// maxClipboardBytes is about the most that terminals take in one OSC 52 sequence.
const maxClipboardBytes = 512 << 10

// renderer writes an export. Its note, if any, says what the format could not show.
type renderer func(io.Writer) (note string, err error)

// offerExport asks for the format. The host's own user gets a file, and a visitor gets text on the clipboard.
func (m *model) offerExport(e views.Export) views.Msg {
	menu, visitor := views.Menu{Title: "Export to this folder"}, m.config.Visitor != nil
	if visitor {
		menu.Title = "Copy to your clipboard"
	}
	for _, format := range e.Formats {
		render := func(w io.Writer) (string, error) { return e.Write(w, format.Name) }
		act := func() views.Msg { return m.saveAs(fileStem(e.Name), format.Extension, render) }
		if visitor {
			act = func() views.Msg { return m.copyOut(render) }
		}
		if !visitor || !format.Binary {
			menu.Choices = append(menu.Choices, views.Choice{Key: format.Key, Label: format.Label, Act: act})
		}
	}
	return menu
}

// saveAs numbers the name rather than replace a file that the user did not name.
func (m *model) saveAs(stem, extension string, render renderer) views.Msg {
	m.exporting = true
	var note string // the worker writes it before it answers
	return views.InBackground(func() (string, error) {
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
	}, func(path string, err error) views.Msg {
		if m.exporting = false; err != nil {
			return views.Fail(err)
		}
		if note != "" {
			return views.Warn("Wrote %s. Note: %s", path, note)
		}
		return views.Say("Wrote %s", path)
	})
}

func taken(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func (m *model) copyOut(render renderer) views.Msg {
	m.exporting = true
	return views.InBackground(func() (string, error) {
		var content bytes.Buffer
		_, err := render(&content) // text formats lose nothing
		if err == nil && content.Len() > maxClipboardBytes {
			err = fmt.Errorf("the export is %d kB, and a clipboard takes %d kB", content.Len()>>10, maxClipboardBytes>>10)
		}
		return content.String(), err
	}, func(content string, err error) views.Msg {
		if m.exporting = false; err != nil {
			return views.Fail(err)
		}
		return views.Batch{link.CopyMsg(content), views.Say("Sent %d bytes to your clipboard. If it is empty, allow OSC 52 in your terminal.", len(content))}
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
