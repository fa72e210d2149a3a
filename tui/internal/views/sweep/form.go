package sweep

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"orienteer/solver"
	"orienteer/solver/op"
	"orienteer/solver/study"
	"orienteer/tui/internal/runs"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/screen/widget"
	"orienteer/tui/internal/session"
	"orienteer/tui/internal/views"
)

const (
	paperTrials = 20
	noAxis      = study.Parameter("none")
)

var (
	// paperRadii are those of the paper's figure 3, for sites about two units apart.
	paperRadii    = []float64{0, 0.2, 0.5, 0.7, 1, 1.2, 1.5, 1.7, 2}
	trialSteps    = []int{1, 2, 5, 10, 20, 50, 100, 200, 500}
	sweepableAxes = []study.Parameter{
		study.ByRadius, study.ByBudget, study.ByAlgorithm, study.ByGain, study.ByLearningRate, study.ByGainDecay, study.ByEpochs,
	}
)

// form describes the next sweep. What it leaves open comes from Explore.
type form struct {
	base         runs.Setup // Explore's; its instance may be nil
	across, down study.Parameter
	typed        map[study.Parameter]string // lists that replace the defaults
	trials       int
	cursor       widget.Cursor
}

// formRow is one line of the form. One without parse cannot be typed, and one without step only typed.
type formRow struct {
	name, value string
	step        func(step int)
	parse       func(typed string) error
}

func (f *form) rows() []formRow {
	if f.base.Instance == nil {
		return nil
	}
	rows := []formRow{f.axisRow("across", &f.across, f.down), f.valuesRow("  values", f.across), f.axisRow("down", &f.down, f.across)}
	if f.down != noAxis {
		rows = append(rows, f.valuesRow("  values", f.down))
	}
	if f.across != study.ByAlgorithm && f.down != study.ByAlgorithm {
		rows = append(rows, f.valuesRow("algorithm", study.ByAlgorithm))
	}
	return append(rows, formRow{
		name: "trials", value: fmt.Sprint(f.trials),
		step: func(step int) { f.trials = runs.Climb(trialSteps, f.trials, step) },
		parse: func(typed string) error {
			trials, err := strconv.Atoi(typed)
			if err != nil || trials < 1 {
				return fmt.Errorf("%q is no number of trials: type a whole number from 1", typed)
			}
			f.trials = trials
			return nil
		},
	})
}

func (f *form) axisRow(name string, axis *study.Parameter, other study.Parameter) formRow {
	choices := slices.DeleteFunc(slices.Clone(sweepableAxes), func(p study.Parameter) bool { return p == other })
	if axis == &f.down {
		choices = append([]study.Parameter{noAxis}, choices...)
	}
	return formRow{name: name, value: axis.Label(), step: func(step int) { *axis = runs.Cycle(choices, *axis, step) }}
}

func (f *form) valuesRow(name string, parameter study.Parameter) formRow {
	row := formRow{name: name, value: f.values(parameter), parse: func(typed string) error {
		_, err := f.parseAxis(parameter, typed)
		if err == nil {
			f.typed[parameter] = typed
		}
		return err
	}}
	if parameter == study.ByAlgorithm {
		names := runs.AlgorithmNames()
		choices := append(slices.Clone(names), session.WatchedAlgorithm+","+solver.DefaultAlgorithm, strings.Join(names, ","))
		row.step = func(step int) { f.typed[parameter] = runs.Cycle(choices, row.value, step) }
	}
	return row
}

// values is the list that was typed, or else one that suits the instance.
func (f *form) values(parameter study.Parameter) string {
	if typed, ok := f.typed[parameter]; ok {
		return typed
	}
	switch parameter {
	case study.ByRadius:
		return joinScaled(paperRadii, math.Pow(10, math.Round(math.Log10(runs.SiteSpacing(f.base.Instance)/2.5))))
	case study.ByBudget:
		if len(f.base.Instance.Budgets) > 2 {
			return joinScaled(f.base.Instance.Budgets, 1)
		}
		budget, ok := f.base.EffectiveBudget()
		if !ok {
			budget = runs.SuggestedBudget(f.base.Instance)
		}
		step := runs.RoundStep(budget / 4)
		return fmt.Sprintf("%s:%s:%[1]s", plainNumber(step), plainNumber(max(2*step, runs.Stepped(1.5*budget-step/2, step, 1))))
	case study.ByAlgorithm:
		if f.across == parameter || f.down == parameter {
			return strings.Join(runs.AlgorithmNames(), ",")
		}
		if algorithm, err := solver.Lookup(f.base.Options.Algorithm); err == nil && algorithm.Accepts(f.base.Instance.Base()) != nil {
			return solver.DefaultAlgorithm
		}
		return f.base.Options.Algorithm
	}
	return map[study.Parameter]string{
		study.ByGain: "1,2,5,10,20,50", study.ByLearningRate: "0.1:1:0.1",
		study.ByGainDecay: "0,0.01,0.02,0.05,0.1,0.2", study.ByEpochs: "10,20,50,100,200,500,1000",
	}[parameter]
}

func plainNumber(v float64) string { return strconv.FormatFloat(runs.Tidy(v), 'f', -1, 64) }

// joinScaled writes a list, as a range if its steps are even.
func joinScaled(values []float64, scale float64) string {
	format := func(v float64) string { return plainNumber(v * scale) }
	texts, step, even := make([]string, len(values)), values[1]-values[0], true
	for i, v := range values {
		texts[i], even = format(v), even && v == values[0]+float64(i)*step
	}
	if even {
		return texts[0] + ":" + texts[len(texts)-1] + ":" + format(step)
	}
	return strings.Join(texts, ",")
}

func (f *form) parseAxis(parameter study.Parameter, list string) (study.Axis, error) {
	if parameter == study.ByBudget || parameter == study.ByRadius {
		return study.ParseAxis(parameter, list, f.base.Instance.ParseLength)
	}
	return study.ParseAxis(parameter, list, nil)
}

// follow takes over Explore's instance and parameters. Lengths typed for another instance no longer apply.
func (f *form) follow(base runs.Setup) {
	in := base.Instance
	if in != nil && (f.base.Instance == nil || in.Fingerprint != f.base.Instance.Fingerprint) {
		delete(f.typed, study.ByBudget)
		delete(f.typed, study.ByRadius)
		_, hasBudget := base.EffectiveBudget()
		if (!hasBudget || in.Base().Positions != op.Plane) && f.across == study.ByRadius && f.down == noAxis {
			f.across = study.ByBudget
		}
	}
	f.base = base
}

func (f *form) chosenRow() formRow {
	rows := f.rows()
	f.cursor.Move(0, len(rows))
	return rows[f.cursor.Row]
}

func (v *View) typeRow() views.Msg {
	f := &v.form
	if f.base.Instance == nil {
		return views.Warn(noInstance)
	}
	v.onResults = false
	row := f.chosenRow()
	if row.parse == nil {
		return views.Warn("Choose the axis with ← and →.")
	}
	return views.Prompt{Label: strings.TrimSpace(row.name), Example: "now " + row.value, Accept: func(typed string) (views.Msg, error) {
		return nil, row.parse(typed)
	}}
}

func (f *form) drawForm(c canvas.Canvas, focused bool) {
	if f.base.Instance == nil {
		c.Box("Sweep", focused).Notice(noInstance, theme.Faint)
		return
	}
	inside, rows := c.Box("Sweep "+f.base.Instance.Name, focused), f.rows()
	f.cursor.Move(0, len(rows))
	f.cursor.DrawRows(inside, len(rows), focused, func(row canvas.Canvas, i int, paint widget.Styler) {
		widget.DrawSetting(row, rows[i].name, rows[i].value, i == f.cursor.Row && rows[i].step != nil, paint)
	})
}

// drawPlan spells out the next sweep, since the form has no room for long lists.
func (f *form) drawPlan(c canvas.Canvas) {
	paragraphs := []canvas.Span{canvas.Styled(theme.Plain, "What does more range or budget buy?"), {}}
	for _, axis := range []study.Parameter{f.across, f.down} {
		if axis != noAxis {
			paragraphs = append(paragraphs, canvas.Styled(theme.Faint, axis.Label()+" "+strings.ReplaceAll(f.values(axis), ",", ", ")))
		}
	}
	rest := fmt.Sprint("The rest is as in Explore: ", f.base.DescribeSettings(), " · seed ", f.base.Options.Seed, ".")
	paragraphs = append(paragraphs, canvas.Span{}, canvas.Styled(theme.Faint, rest))
	if f.down == noAxis {
		paragraphs = append(paragraphs, canvas.Styled(theme.Faint, "A second axis shades a table."))
	}
	var lines []canvas.Span
	for _, paragraph := range append(paragraphs, canvas.Span{}, canvas.Styled(theme.Accent, "Press enter to find out")) {
		for _, line := range canvas.Wrap(paragraph.Text, c.Width()-2) {
			lines = append(lines, canvas.Styled(paragraph.Style, line))
		}
	}
	for y, line := range lines {
		c.Spans((c.Width()-canvas.SpansWidth(line))/2, max(0, c.Height()-len(lines))/2+y, line)
	}
}
