package explore

import (
	"orienteer/tui/internal/runs"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/widget"
	"orienteer/tui/internal/views"
)

func (v *View) adjusting(row int) func() views.Msg {
	return func() views.Msg {
		v.parameterCursor.Row = row
		return v.stepParameter(1)
	}
}

func (v *View) typing(row int) func() views.Msg {
	return func() views.Msg {
		v.parameterCursor.Row = row
		return v.typeParameter()
	}
}

func (v *View) parameterRow() runs.ParameterRow {
	rows := v.setup.Rows()
	v.parameterCursor.Move(0, len(rows))
	return rows[v.parameterCursor.Row]
}

func (v *View) stepParameter(step int) views.Msg {
	if v.setup.Instance == nil {
		return v.explainNoInstance()
	}
	changed := v.setup
	v.parameterRow().Step(&changed, step)
	return views.OrFail(v.change(changed))
}

func (v *View) typeParameter() views.Msg {
	if v.setup.Instance == nil {
		return v.explainNoInstance()
	}
	row, in := v.parameterRow(), v.setup.Instance
	example := "now " + row.Show(v.setup)
	if _, ok := v.setup.EffectiveBudget(); !ok && v.parameterCursor.Row == runs.BudgetRow {
		example = "such as " + in.FormatLength(runs.SuggestedBudget(in))
	} else if _, uniform := in.DefaultRadius(); !uniform && v.parameterCursor.Row == runs.RadiusRow && v.setup.Radius != nil {
		example += "; " + runs.OwnRadii + " gives each site its own"
	}
	return views.Prompt{Label: row.Name, Example: example, Accept: func(typed string) (views.Msg, error) {
		if v.setup.Instance != in {
			return views.Warn("The instance changed while you typed."), nil
		}
		changed := v.setup
		if err := row.Parse(&changed, typed); err != nil {
			return nil, err
		}
		return v.change(changed)
	}}
}

// change keeps valid parameters and solves again. It keeps those that leave no route too, since the next step may
// find one.
func (v *View) change(changed runs.Setup) (views.Msg, error) {
	if err := changed.Validate(); err != nil {
		return nil, err
	}
	if _, err := changed.Sketch(); err != nil {
		return nil, err
	}
	if changed.Options.Epochs != v.setup.Options.Epochs || changed.Options.Threads != v.setup.Options.Threads {
		v.repeating = false
	}
	v.setup, v.settings[v.setup.Instance.Fingerprint] = changed, changed.Settings
	return v.solveSelected(), nil
}

func (v *View) drawParameters(c canvas.Canvas) {
	focused := v.focus == parametersPane
	inside := c.Box("Parameters", focused)
	if v.setup.Instance == nil {
		return
	}
	rows := v.setup.Rows()
	v.parameterCursor.Move(0, len(rows))
	v.parameterCursor.DrawRows(inside, len(rows), focused, func(row canvas.Canvas, i int, paint widget.Styler) {
		widget.DrawSetting(row, rows[i].Name, rows[i].Show(v.setup), i == v.parameterCursor.Row, paint)
	})
}
