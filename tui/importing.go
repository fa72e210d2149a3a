package tui

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sync/atomic"

	tea "github.com/charmbracelet/bubbletea"

	"orienteer/instances"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/text"
)

// importJob is an import or a download at work.
type importJob struct {
	source      string
	cancel      context.CancelFunc
	done, total atomic.Int64 // files; the worker writes them
}

func (m *model) offerDownload(it item) tea.Cmd {
	question := fmt.Sprintf("%s is in the collection %q, which is other people's work and not part of the program. "+
		"Download the collection from its public repository into your library?", it.Name, it.Collection)
	return m.confirm("Download", question, choice{"y", "Yes, download it", func(m *model) tea.Cmd {
		return m.startImport(it.Collection, it.Name)
	}})
}

// startImport selects the wanted instance afterwards, or else the first that came in.
func (m *model) startImport(source, wanted string) tea.Cmd {
	ctx, cancel := context.WithCancel(m.workers.ctx)
	j, catalogue := &importJob{source: source, cancel: cancel}, m.shelf.catalogue
	m.importing = j
	return inBackground(m, func() (instances.ImportReport, error) {
		defer cancel()
		return catalogue.Import(ctx, source, func(done, total int) {
			j.done.Store(int64(done))
			j.total.Store(int64(total))
		})
	}, func(m *model, report instances.ImportReport, err error) tea.Cmd {
		m.importing = nil
		switch {
		case errors.Is(err, context.Canceled):
			return m.warn("The import was cancelled, and the library is as it was.")
		case err != nil:
			return m.fail(err)
		}
		return m.showImported(report, wanted)
	})
}

func (m *model) showImported(report instances.ImportReport, wanted string) tea.Cmd {
	m.picker, m.explore.item = nil, item{} // whatever is selected opens afresh
	m.reloadInstances()
	if len(report.Names) > 0 && !slices.Contains(report.Names, wanted) {
		wanted = report.Names[0]
	}
	m.explore.list.find(func(it item) bool { return it.named == nil && it.Name == wanted })
	command := m.openSelected()
	imported := text.Count(len(report.Names), "instance")
	switch {
	case len(report.Skipped) > 0:
		m.warn("Imported %s and skipped %s, first: %v", imported, text.Count(len(report.Skipped), "file"), report.Skipped[0])
	case len(report.Existing) == len(report.Names):
		m.say("It is already in the library, as %s.", wanted)
	default:
		m.say("Imported %s.", imported)
	}
	return command
}

func (j *importJob) draw(c canvas.Canvas) {
	inside := c.Dialog("Importing "+filepath.Base(j.source), 44, 2)
	done, total := j.done.Load(), j.total.Load()
	inside.Meter(float64(done)/float64(max(total, 1)), theme.Accent)
	if total > 0 {
		inside.Text(0, 1, fmt.Sprintf("%d of %s", done, text.Count(int(total), "file")), theme.Faint)
	}
}
