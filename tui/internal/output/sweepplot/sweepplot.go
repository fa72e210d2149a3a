// Package sweepplot draws a sweep for print: curves along one numeric axis, and shaded tables over two.
package sweepplot

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"

	"orienteer/solver/study"
	"orienteer/tui/internal/output/figure"
	"orienteer/tui/internal/output/table"
)

const maxPanels = 24

// panel is the cells of one plot, with the numeric axes along which they differ.
type panel struct {
	cells study.Table
	axes  []study.Axis // none, one or two
}

// Check says why a sweep's cells cannot be drawn, so that this is known before they are solved.
func Check(cells study.Table) error {
	_, err := divide(cells)
	return err
}

// Write draws the mean rewards in one of figure.Formats.
func Write(w io.Writer, format string, cells study.Table) error {
	panels, err := divide(cells)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(cells, solved) {
		return errors.New("no trial has finished, so there is nothing to plot")
	}
	// One plot suits a column of a paper, and three its page, with the type still legible.
	size := figure.Size{Width: 290, Height: 215}
	if len(panels) > 2 {
		size = figure.Size{Width: 190, Height: 190}
	}
	plots := make([]*plot.Plot, len(panels))
	for i, panel := range panels {
		needs := figure.Size{}
		if len(panel.axes) == 2 {
			plots[i], needs = shadedTable(panel, cells)
		} else {
			plots[i], needs = curves(panel, cells)
		}
		size = figure.Size{Width: max(size.Width, needs.Width), Height: max(size.Height, needs.Height)}
	}
	columns := len(plots)
	if columns > 3 {
		columns = int(math.Ceil(math.Sqrt(float64(columns))))
	}
	return figure.Render(w, format, size, slices.Collect(slices.Chunk(plots, columns))...)
}

// Note says which characters the plot in one of figure.Formats cannot show, or is empty.
func Note(format string, cells study.Table) string {
	var names []string
	for _, instance := range split(cells, study.ByInstance) {
		names = append(names, shorten(instance[0].Instance))
	}
	return figure.Note(format, names...)
}

// divide gives each instance its own plots, since rewards differ in scale, unless no instance has a numeric axis.
// Beyond the two longest numeric axes, each combination of values has a plot.
func divide(cells study.Table) ([]panel, error) {
	var panels []panel
	for _, instance := range split(cells, study.ByInstance) {
		axes := slices.DeleteFunc(instance.Axes(), func(axis study.Axis) bool { return axis.Parameter == study.ByAlgorithm })
		slices.SortStableFunc(axes, func(a, b study.Axis) int { return len(b.Values) - len(a.Values) })
		if len(axes) == 1 && slices.ContainsFunc(axes[0].Values, isNamed) { // the radius own has no place on a line of numbers
			own := func(cell study.Cell) bool { return isNamed(cell.Value(axes[0].Parameter)) }
			numbered := slices.DeleteFunc(slices.Clone(instance), own)
			axes[0].Values = slices.DeleteFunc(axes[0].Values, isNamed)
			apart := slices.DeleteFunc(slices.Clone(instance), func(cell study.Cell) bool { return !own(cell) })
			panels = append(panels, panel{cells: apart}, panel{numbered, axes})
			continue
		}
		if len(axes) < 2 {
			panels = append(panels, panel{instance, axes})
			continue
		}
		others := []study.Parameter{study.ByAlgorithm}
		for _, axis := range axes[2:] {
			others = append(others, axis.Parameter)
		}
		for _, part := range split(instance, others...) {
			panels = append(panels, panel{part, axes[:2]})
		}
	}
	switch {
	case !slices.ContainsFunc(panels, func(p panel) bool { return len(p.axes) > 0 }):
		return []panel{{cells: cells}}, nil
	case len(panels) > maxPanels:
		return nil, fmt.Errorf("the plot would have %d panels, and %d fit: use fewer instances or axes", len(panels), maxPanels)
	}
	return panels, nil
}

// split groups the cells that agree in the parameters, in the order of their first cells.
func split(cells study.Table, parameters ...study.Parameter) []study.Table {
	if len(parameters) == 0 {
		return []study.Table{cells}
	}
	var groups, finest []study.Table
	index := map[study.Value]int{}
	for _, cell := range cells {
		value := cell.Value(parameters[0])
		if _, known := index[value]; !known {
			index[value], groups = len(groups), append(groups, nil)
		}
		groups[index[value]] = append(groups[index[value]], cell)
	}
	for _, group := range groups {
		finest = append(finest, split(group, parameters[1:]...)...)
	}
	return finest
}

func isNamed(value study.Value) bool { return value.Name != "" }

func solved(cell study.Cell) bool { return cell.Count > 0 }

// title names what the cells share: always the main settings, and the others where they differ elsewhere.
func title(cells, all study.Table) string {
	shown := table.Parameters(all)
	for _, axis := range cells.Axes() {
		shown = slices.DeleteFunc(shown, func(p study.Parameter) bool { return p == axis.Parameter })
	}
	var parts []string
	if !slices.Contains(shown, study.ByInstance) {
		parts = append(parts, "by instance")
	}
	for _, parameter := range shown {
		switch value := cells[0].Value(parameter); {
		case parameter == study.ByInstance || parameter == study.ByAlgorithm:
			parts = append(parts, shorten(value.Name))
		case value.Name == "":
			parts = append(parts, strings.TrimSpace(fmt.Sprint(parameter.Label(), " ", value, " ", unit(cells, parameter))))
		default:
			parts = append(parts, parameter.Label()+" "+value.Name)
		}
	}
	return strings.Join(parts, ", ")
}

func unit(cells study.Table, parameter study.Parameter) string {
	if parameter == study.ByBudget || parameter == study.ByRadius {
		return cells[0].Unit
	}
	return ""
}

func axisLabel(cells study.Table, parameter study.Parameter) string {
	if unit := unit(cells, parameter); unit != "" {
		return figure.Label(parameter.Label() + " (" + unit + ")")
	}
	return parameter.Label()
}

// trialCounts gives the fewest and the most trials behind the cells that have any, in words.
func trialCounts(cells study.Table) (words string, most int) {
	fewest := math.MaxInt
	for _, cell := range cells {
		if solved(cell) {
			fewest, most = min(fewest, cell.Count), max(most, cell.Count)
		}
	}
	if fewest < most {
		return fmt.Sprintf("%d to %d trials", fewest, most), most
	}
	return fmt.Sprintf("%d trials", most), most
}

func shorten(name string) string {
	const most = 28
	if runes := []rune(name); len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return name
}
