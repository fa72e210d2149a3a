package tui

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"orienteer/instances"
	"orienteer/solver"
	"orienteer/solver/op"
	"orienteer/solver/study"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/session"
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

// sweepForm describes the next sweep. What it leaves open comes from Explore.
type sweepForm struct {
	instance     *instances.Instance
	base         parameters
	across, down study.Parameter
	typed        map[study.Parameter]string // lists that replace the defaults
	trials       int
	cursor       cursor
}

// formRow is one line of the form. One without parse cannot be typed, and one without step only typed.
type formRow struct {
	name, value string
	step        func(step int)
	parse       func(typed string) error
}

func (f *sweepForm) rows() []formRow {
	rows := []formRow{f.axisRow("across", &f.across, f.down), f.valuesRow("  values", f.across), f.axisRow("down", &f.down, f.across)}
	if f.down != noAxis {
		rows = append(rows, f.valuesRow("  values", f.down))
	}
	if f.across != study.ByAlgorithm && f.down != study.ByAlgorithm {
		rows = append(rows, f.valuesRow("algorithm", study.ByAlgorithm))
	}
	return append(rows, formRow{
		name: "trials", value: fmt.Sprint(f.trials),
		step: func(step int) { f.trials = climb(trialSteps, f.trials, step) },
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

func (f *sweepForm) axisRow(name string, axis *study.Parameter, other study.Parameter) formRow {
	choices := slices.DeleteFunc(slices.Clone(sweepableAxes), func(p study.Parameter) bool { return p == other })
	if axis == &f.down {
		choices = append([]study.Parameter{noAxis}, choices...)
	}
	return formRow{name: name, value: axis.Label(), step: func(step int) { *axis = cycle(choices, *axis, step) }}
}

func (f *sweepForm) valuesRow(name string, parameter study.Parameter) formRow {
	row := formRow{name: name, value: f.values(parameter), parse: func(typed string) error {
		_, err := f.parseAxis(parameter, typed)
		if err == nil {
			f.typed[parameter] = typed
		}
		return err
	}}
	if parameter == study.ByAlgorithm {
		names := algorithmNames()
		choices := append(slices.Clone(names), session.WatchedAlgorithm+","+solver.DefaultAlgorithm, strings.Join(names, ","))
		row.step = func(step int) { f.typed[parameter] = cycle(choices, row.value, step) }
	}
	return row
}

// values is the list that was typed, or else one that suits the instance.
func (f *sweepForm) values(parameter study.Parameter) string {
	if typed, ok := f.typed[parameter]; ok {
		return typed
	}
	switch parameter {
	case study.ByRadius:
		return joinScaled(paperRadii, math.Pow(10, math.Round(math.Log10(siteSpacing(f.instance)/2.5))))
	case study.ByBudget:
		if len(f.instance.Budgets) > 2 {
			return joinScaled(f.instance.Budgets, 1)
		}
		budget, ok := f.base.budget(f.instance)
		if !ok {
			budget = suggestedBudget(f.instance)
		}
		step := roundStep(budget / 4)
		return fmt.Sprintf("%s:%s:%[1]s", plainNumber(step), plainNumber(max(2*step, stepped(1.5*budget-step/2, step, 1))))
	case study.ByAlgorithm:
		if f.across == parameter || f.down == parameter {
			return strings.Join(algorithmNames(), ",")
		}
		if algorithm, err := solver.Lookup(f.base.options.Algorithm); err == nil && algorithm.Accepts(f.instance.Base()) != nil {
			return solver.DefaultAlgorithm
		}
		return f.base.options.Algorithm
	}
	return map[study.Parameter]string{
		study.ByGain: "1,2,5,10,20,50", study.ByLearningRate: "0.1:1:0.1",
		study.ByGainDecay: "0,0.01,0.02,0.05,0.1,0.2", study.ByEpochs: "10,20,50,100,200,500,1000",
	}[parameter]
}

func plainNumber(v float64) string { return strconv.FormatFloat(tidy(v), 'f', -1, 64) }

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

func (f *sweepForm) parseAxis(parameter study.Parameter, list string) (study.Axis, error) {
	if parameter == study.ByBudget || parameter == study.ByRadius {
		return study.ParseAxis(parameter, list, f.instance.ParseLength)
	}
	return study.ParseAxis(parameter, list, nil)
}

// follow takes over Explore's instance and parameters. Lengths typed for another instance no longer apply.
func (f *sweepForm) follow(in *instances.Instance, base parameters) {
	if in != nil && (f.instance == nil || in.Fingerprint != f.instance.Fingerprint) {
		delete(f.typed, study.ByBudget)
		delete(f.typed, study.ByRadius)
		_, hasBudget := base.budget(in)
		if (!hasBudget || in.Base().Positions != op.Plane) && f.across == study.ByRadius && f.down == noAxis {
			f.across = study.ByBudget
		}
	}
	f.instance, f.base = in, base
}

func (f *sweepForm) chosenRow() formRow {
	rows := f.rows()
	f.cursor.move(0, len(rows))
	return rows[f.cursor.row]
}

func (m *model) typeInSweep() tea.Cmd {
	f := &m.sweep.sweepForm
	if f.instance == nil {
		return m.explainNoInstance()
	}
	m.sweep.onResults = false
	row := f.chosenRow()
	if row.parse == nil {
		return m.warn("Choose the axis with ← and →.")
	}
	return m.ask(prompt{label: strings.TrimSpace(row.name), example: "now " + row.value, accept: func(_ *model, typed string) (tea.Cmd, error) {
		return nil, row.parse(typed)
	}})
}

func (f *sweepForm) drawForm(c canvas.Canvas, focused bool) {
	if f.instance == nil {
		c.Box("Sweep", focused).Notice("Choose an instance in Explore first.", theme.Faint)
		return
	}
	inside, rows := c.Box("Sweep "+f.instance.Name, focused), f.rows()
	f.cursor.move(0, len(rows))
	f.cursor.drawRows(inside, len(rows), focused, func(row canvas.Canvas, i int, paint styler) {
		drawSetting(row, rows[i].name, rows[i].value, i == f.cursor.row && rows[i].step != nil, paint)
	})
}

// drawPlan spells out the next sweep, since the form has no room for long lists.
func (f *sweepForm) drawPlan(c canvas.Canvas) {
	paragraphs := []canvas.Span{canvas.Styled(theme.Plain, "What does more range or budget buy?"), {}}
	for _, axis := range []study.Parameter{f.across, f.down} {
		if axis != noAxis {
			paragraphs = append(paragraphs, canvas.Styled(theme.Faint, axis.Label()+" "+strings.ReplaceAll(f.values(axis), ",", ", ")))
		}
	}
	rest := fmt.Sprint("The rest is as in Explore: ", describeSettings(f.instance, f.base), " · seed ", f.base.options.Seed, ".")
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
