package tui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"orienteer/instances"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/text"
)

// instanceList is the pane that chooses the instance.
type instanceList struct {
	all    []item
	shown  []item // those that pass the filter
	filter string
	cursor cursor
	marked []item
	before item // the selection when the filter was opened, which stands in while nothing matches
}

func (l *instanceList) selected() (item, bool) {
	if len(l.shown) == 0 {
		return l.before, l.before.Name != ""
	}
	return l.shown[l.cursor.row], true
}

// setFilter matches names, and descriptions only if no name matches. The selection stays if it can.
func (l *instanceList) setFilter(filter string) {
	was, _ := l.selected()
	passing := func(about func(item) string) []item {
		return slices.DeleteFunc(slices.Clone(l.all), func(it item) bool { return !matches(filter, about(it)) })
	}
	l.filter, l.shown = filter, passing(func(it item) string { return it.Name })
	if len(l.shown) == 0 {
		l.shown = passing(func(it item) string { return it.Name + " " + it.Summary + " " + string(it.Origin) })
	}
	l.cursor.row = max(0, slices.IndexFunc(l.shown, was.is))
}

// find selects the first item that fits, dropping the filter if it hides it.
func (l *instanceList) find(fits func(item) bool) bool {
	if !slices.ContainsFunc(l.all, fits) {
		return false
	}
	if !slices.ContainsFunc(l.shown, fits) {
		l.setFilter("")
	}
	l.cursor.row = slices.IndexFunc(l.shown, fits)
	return true
}

func (m *model) reloadInstances() {
	l := &m.explore.list
	var err error
	if l.all, err = m.shelf.items(); err != nil {
		m.fail(err)
	}
	l.setFilter(l.filter)
}

func (m *model) moveInList(step int) tea.Cmd {
	l := &m.explore.list
	l.cursor.move(step, len(l.shown))
	return m.openSelected()
}

func (m *model) filterInstances() tea.Cmd {
	m.explore.focus, m.explore.fullScreen = instancesPane, false
	m.explore.list.before, _ = m.explore.list.selected()
	return m.ask(prompt{
		label: "filter", example: "part of a name", original: m.explore.list.filter,
		preview: (*model).setInstanceFilter, move: (*model).moveInList,
	})
}

func (m *model) setInstanceFilter(filter string) tea.Cmd {
	m.explore.list.setFilter(filter)
	return m.openSelected()
}

// openSelected previews the selection. Only one file is read at a time, however fast the cursor moves.
func (m *model) openSelected() tea.Cmd {
	e := &m.explore
	it, ok := e.list.selected()
	if !ok || e.opening || it.is(e.item) {
		return nil
	}
	switch {
	case it.named != nil || it.Origin == instances.Available:
		m.preview(it, it.named, nil)
	case it.Origin != instances.Imported:
		in, err := m.shelf.open(it.Name, instances.Ends{})
		m.preview(it, in, err)
	default:
		e.opening = true
		shelf := m.shelf
		return inBackground(m,
			func() (*instances.Instance, error) { return shelf.open(it.Name, instances.Ends{}) },
			func(m *model, in *instances.Instance, err error) tea.Cmd {
				m.explore.opening = false
				if now, _ := m.explore.list.selected(); now.is(it) && !it.is(m.explore.item) {
					m.preview(it, in, err)
				}
				return m.openSelected()
			})
	}
	return nil
}

// adopt selects an instance that was opened elsewhere, adding it to the list unless the catalogue has it.
func (m *model) adopt(in *instances.Instance) {
	l := &m.explore.list
	listed := l.find(func(it item) bool {
		if it.named != nil {
			return it.named.Fingerprint == in.Fingerprint && it.named.Source == in.Source && it.Name == in.Name &&
				slices.Equal(it.named.Budgets, in.Budgets)
		}
		return it.Name == in.Source && in.Ends == instances.Ends{}
	})
	if !listed {
		m.shelf = m.shelf.with(in)
		m.reloadInstances()
		l.find(func(it item) bool { return it.named == in })
	}
	it, _ := l.selected()
	m.preview(it, in, nil)
}

func (m *model) toggleMark() tea.Cmd {
	l := &m.explore.list
	it, ok := l.selected()
	switch at := slices.IndexFunc(l.marked, it.is); {
	case !ok || it.Origin == instances.Available:
		return m.warn("Choose an instance that is here to mark it.")
	case at >= 0:
		l.marked = slices.Delete(l.marked, at, at+1)
	case len(l.marked) == maxPins:
		return m.warn("Compare holds %d runs. Press m on a marked instance to unmark it.", maxPins)
	default:
		l.marked = append(l.marked, it)
	}
	return nil
}

func (l *instanceList) draw(c canvas.Canvas, focused bool) {
	title := "Instances"
	if l.filter != "" {
		title = fmt.Sprintf("%d of %d /%s", len(l.shown), len(l.all), l.filter)
	} else if len(l.all) > c.Height()-3 {
		title = fmt.Sprintf("Instances %d/%d", l.cursor.row+1, len(l.all))
	}
	inside := c.Box(title, focused)
	if len(l.shown) == 0 {
		inside.Notice("Nothing matches. Esc clears the filter.", theme.Faint)
		return
	}
	columns := []column{{heading: padded("name", 11), left: true}, {heading: "sites", width: 5, rank: 1}, {heading: "reward", width: 6, rank: 2}}
	if inside.Width() < 21 {
		columns = []column{columns[0], {heading: "n", width: 4, rank: 1}}
	} else if inside.Width() < 28 {
		columns = columns[:2]
	}
	l.cursor.drawTable(inside, columns, len(l.shown), focused, func(row int) []canvas.Span {
		it := l.shown[row]
		name := canvas.Span{Text: it.Name}
		if slices.ContainsFunc(l.marked, it.is) {
			name = canvas.Styled(theme.Good, "✓ "+it.Name)
		}
		if it.Origin == instances.Available {
			return []canvas.Span{canvas.Styled(theme.Faint, it.Name), canvas.Styled(theme.Faint, "get"), {}}
		}
		return []canvas.Span{
			name, canvas.Styled(theme.Faint, compact(float64(it.Sites), 4)), canvas.Styled(theme.Faint, compact(it.TotalReward, 6)),
		}
	})
}

// compact fits an amount into a few columns, by thousands and millions if need be.
func compact(v float64, width int) string {
	for _, unit := range []string{"", "k", "M", "G"} {
		for decimals := 1; decimals >= 0; decimals-- {
			if s := text.Rounded(v, decimals) + unit; len(s) <= width {
				return s
			}
		}
		v /= 1000
	}
	return "…"
}
