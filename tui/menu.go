package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
)

// menu is a question with a key for each answer.
type menu struct {
	title    string
	question string
	choices  []choice
	cursor   cursor
}

type choice struct {
	key, label string
	act        func(*model) tea.Cmd // nil does nothing
}

// confirm puts "no" first, so that Enter alone changes nothing.
func (m *model) confirm(title, question string, answers ...choice) tea.Cmd {
	m.menu = &menu{title: title, question: question, choices: append([]choice{{key: "n", label: "No"}}, answers...)}
	return nil
}

func (m *model) moveInMenu(step int) tea.Cmd {
	m.menu.cursor.move(step, len(m.menu.choices))
	return nil
}

func (m *model) chooseInMenu() tea.Cmd { return m.chooseByKey(m.menu.choices[m.menu.cursor.row].key) }

func (m *model) chooseByKey(key string) tea.Cmd {
	for _, c := range m.menu.choices {
		if c.key != key {
			continue
		}
		m.menu = nil
		if c.act != nil {
			return c.act(m)
		}
		break
	}
	return nil
}

func (u *menu) draw(c canvas.Canvas) {
	width := min(48, c.Width()-4)
	var lines []string
	if u.question != "" {
		lines = append(canvas.Wrap(u.question, width), "")
		lines = lines[:min(len(lines), max(0, c.Height()-2-len(u.choices)))]
	}
	inside := c.Dialog(u.title, width, len(lines)+len(u.choices))
	for y, line := range lines {
		inside.Text(0, y, line, theme.Plain)
	}
	u.cursor.drawRows(inside.Rows(len(lines), inside.Height()), len(u.choices), true, func(row canvas.Canvas, i int, paint styler) {
		row.Spans(0, 0, canvas.Styled(paint(theme.Accent), u.choices[i].key+"  "), canvas.Styled(paint(theme.Plain), u.choices[i].label))
	})
}
