package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"orienteer/tui/internal/screen/canvas"
)

func adjusting(row int) func(*model) tea.Cmd {
	return func(m *model) tea.Cmd {
		m.explore.parameterCursor.row = row
		return m.stepParameter(1)
	}
}

func typing(row int) func(*model) tea.Cmd {
	return func(m *model) tea.Cmd {
		m.explore.parameterCursor.row = row
		return m.typeParameter()
	}
}

func (e *exploreView) parameterRow() parameterRow {
	rows := e.parameters.rows()
	e.parameterCursor.move(0, len(rows))
	return rows[e.parameterCursor.row]
}

func (m *model) stepParameter(step int) tea.Cmd {
	e := &m.explore
	if e.instance == nil {
		return m.explainNoInstance()
	}
	changed := e.parameters
	e.parameterRow().step(&changed, e.instance, step)
	command, err := m.change(changed)
	if err != nil {
		return m.fail(err)
	}
	return command
}

func (m *model) typeParameter() tea.Cmd {
	e := &m.explore
	if e.instance == nil {
		return m.explainNoInstance()
	}
	row, in := e.parameterRow(), e.instance
	example := "now " + row.show(e.parameters, in)
	if _, ok := e.parameters.budget(in); !ok && e.parameterCursor.row == budgetRow {
		example = "such as " + in.FormatLength(suggestedBudget(in))
	} else if _, uniform := in.DefaultRadius(); !uniform && e.parameterCursor.row == radiusRow && e.parameters.Radius != nil {
		example += "; " + ownRadii + " gives each site its own"
	}
	return m.ask(prompt{label: row.name, example: example, accept: func(m *model, typed string) (tea.Cmd, error) {
		if m.explore.instance != in {
			return m.warn("The instance changed while you typed."), nil
		}
		changed := m.explore.parameters
		if err := row.parse(&changed, in, typed); err != nil {
			return nil, err
		}
		return m.change(changed)
	}})
}

// change keeps valid parameters and solves again. It keeps those that leave no route too, since the next step may
// find one.
func (m *model) change(changed parameters) (tea.Cmd, error) {
	e := &m.explore
	if err := changed.validate(); err != nil {
		return nil, err
	}
	if _, err := changed.sketch(e.instance); err != nil {
		return nil, err
	}
	if changed.options.Epochs != e.parameters.options.Epochs || changed.options.Threads != e.parameters.options.Threads {
		e.repeating = false
	}
	e.parameters, e.settings[e.instance.Fingerprint] = changed, changed.Settings
	return m.solveSelected(), nil
}

func (e *exploreView) drawParameters(c canvas.Canvas) {
	focused := e.focus == parametersPane
	inside := c.Box("Parameters", focused)
	if e.instance == nil {
		return
	}
	rows := e.parameters.rows()
	e.parameterCursor.move(0, len(rows))
	e.parameterCursor.drawRows(inside, len(rows), focused, func(row canvas.Canvas, i int, paint styler) {
		drawSetting(row, rows[i].name, rows[i].show(e.parameters, e.instance), i == e.parameterCursor.row, paint)
	})
}
