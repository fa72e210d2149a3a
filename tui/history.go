package tui

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"orienteer/solver/study"
	"orienteer/tui/internal/text"
)

// historyView is the fourth view: the finished runs, newest first. It reads the file each time it is shown,
// since another explorer may have added to it.
type historyView struct {
	records []study.Record
	shown   []int // indices of those that pass the filter
	filter  string
	cursor  cursor

	reading   bool // the file or the chosen run's instance, so keys that need them wait
	stale     bool // the file has changed since the reading began
	chosenID  string
	chosen    *run
	unopening error // why the chosen run cannot be opened
}

type historyFile struct {
	records []study.Record
	skipped study.Skipped
}

func (m *model) readHistory() tea.Cmd { return m.rewriteHistory(nil) }

// rewriteHistory deletes some runs, if any are given, and reads what is left.
func (m *model) rewriteHistory(deleted []string) tea.Cmd {
	h, config := &m.history, m.config
	if config.History == "" {
		return nil
	}
	if h.reading && deleted == nil {
		h.stale = true
		return nil
	}
	h.reading, h.stale = true, false
	return inBackground(m, func() (file historyFile, err error) {
		if deleted != nil {
			if err := config.History.Delete(deleted...); err != nil {
				return file, historyError(config, "nothing was deleted", err)
			}
		}
		file.records, file.skipped, err = config.History.Read()
		slices.Reverse(file.records)
		return file, historyError(config, "the history cannot be read", err)
	}, (*model).takeHistory)
}

func (m *model) takeHistory(file historyFile, err error) tea.Cmd {
	h := &m.history
	h.reading = false
	if err != nil {
		return m.fail(err)
	}
	if file.skipped.Newer > 0 {
		m.warn("Not shown: %s of a newer version of orienteer.", text.Count(file.skipped.Newer, "run"))
	} else if file.skipped.Damaged > 0 {
		m.warn("Not shown: %s.", text.Count(file.skipped.Damaged, "damaged line"))
	}
	h.records, h.chosenID = file.records, ""
	return m.setHistoryFilter(h.filter)
}

func (m *model) filterHistory() tea.Cmd {
	return m.ask(prompt{
		label: "filter", example: "such as set64 som budget=45", original: m.history.filter,
		preview: (*model).setHistoryFilter, move: (*model).moveInHistory,
	})
}

func (m *model) clearHistoryFilter() tea.Cmd { return m.setHistoryFilter("") }

func (m *model) setHistoryFilter(filter string) tea.Cmd {
	h := &m.history
	h.filter, h.shown = filter, nil
	for i := range h.records {
		if filter == "" || matches(filter, searchText(&h.records[i])) {
			h.shown = append(h.shown, i)
		}
	}
	return m.moveInHistory(0)
}

func searchText(r *study.Record) string {
	return r.Instance + " " + r.Algorithm + " " + r.Time.Local().Format(time.DateTime) + " budget=" + text.Number(r.Budget) +
		" radius=" + r.Value(study.ByRadius).String() + " seed=" + strconv.FormatUint(r.Seed, 10) + " reward=" + text.Number(r.Reward)
}

func (h *historyView) selected() (study.Record, bool) {
	if len(h.shown) == 0 {
		return study.Record{}, false
	}
	return h.records[h.shown[h.cursor.row]], true
}

// moveInHistory opens the chosen run's instance afresh, one at a time, to show its map.
func (m *model) moveInHistory(step int) tea.Cmd {
	h, shelf := &m.history, m.shelf
	h.cursor.move(step, len(h.shown))
	if h.stale && !h.reading {
		return m.readHistory()
	}
	record, ok := h.selected()
	if !ok || h.reading || record.ID == h.chosenID {
		return nil
	}
	h.reading = true
	return inBackground(m, func() (*run, error) {
		in, err := shelf.reopen(record.Origin)
		if err != nil {
			return nil, err
		}
		return restoreRun(in, record)
	}, func(m *model, r *run, err error) tea.Cmd {
		h := &m.history
		h.reading, h.chosenID, h.chosen, h.unopening = false, record.ID, r, err
		return m.moveInHistory(0)
	})
}

func withRecord(act func(*model, *run) tea.Cmd) func(*model) tea.Cmd {
	return func(m *model) tea.Cmd {
		switch h := &m.history; {
		case len(h.shown) == 0:
			return m.warn("There is no run to choose.")
		case h.chosen == nil:
			return m.fail(cmp.Or(h.unopening, errors.New("the run has not opened")))
		default:
			return act(m, h.chosen)
		}
	}
}

func (m *model) deleteFromHistory() tea.Cmd {
	h := &m.history
	record, ok := h.selected()
	if !ok {
		return m.warn("There is no run to delete.")
	}
	deleting := func(ids ...string) func(*model) tea.Cmd {
		return func(m *model) tea.Cmd { return m.rewriteHistory(ids) }
	}
	answers := []choice{{"y", "Yes, delete this run", deleting(record.ID)}}
	if len(h.shown) > 1 {
		ids := make([]string, len(h.shown))
		for i, index := range h.shown {
			ids[i] = h.records[index].ID
		}
		answers = append(answers, choice{"A", fmt.Sprintf("Delete all %d runs in the list", len(ids)), deleting(ids...)})
	}
	return m.confirm("Delete", fmt.Sprintf("Delete the %s run on %s with reward %s? It cannot be undone.",
		record.Algorithm, record.Instance, text.Number(record.Reward)), answers...)
}
