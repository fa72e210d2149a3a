package sweep

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"orienteer/solver/study"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/chart"
	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/screen/widget"
	"orienteer/tui/internal/text"
)

func (v *View) drawResults(c canvas.Canvas, cells study.Table, colourless bool) {
	const detailRows = 2
	if len(cells) == 0 {
		if inside := c.Box("Results", v.onResults); v.base.Instance != nil && !v.onResults {
			v.drawPlan(inside)
		}
		return
	}
	title := fmt.Sprintf("%s · mean reward by %s", v.grid.instance.Name, v.grid.across.Parameter.Label())
	if unit := v.grid.across.Parameter; v.grid.instance.Geographic() && !v.grid.shaded && (unit == study.ByBudget || unit == study.ByRadius) {
		title += " in m"
	}
	if v.grid.shaded {
		title += " and " + v.grid.down.Parameter.Label()
	} else {
		title += " ± std"
	}
	inside := c.Box(title, v.onResults)
	top := inside.Height() - detailRows
	if v.grid.shaded {
		v.drawShaded(inside.Rows(0, top), cells, colourless)
	} else {
		v.drawCurves(inside.Rows(0, top), cells)
	}
	v.drawDetail(inside.Rows(top, inside.Height()).Inset(1), v.cellAt(cells, v.column.Row, v.row.Row))
	if progress := v.job.Progress(); v.job.Running() && progress.Total > 0 {
		c.Rows(c.Height()-1, c.Height()).Inset(1).Meter(float64(progress.Done)/float64(progress.Total), theme.Warning)
	}
}

func (v *View) valueText(parameter study.Parameter, value study.Value) string {
	if value.Name == "" && (parameter == study.ByBudget || parameter == study.ByRadius) {
		return v.grid.instance.FormatLength(value.Number)
	}
	return value.String()
}

func (v *View) drawDetail(c canvas.Canvas, cell study.Cell) {
	where := ""
	for _, parameter := range []study.Parameter{v.grid.across.Parameter, v.grid.down.Parameter} {
		if parameter != "" && parameter != study.ByAlgorithm {
			where += " · " + parameter.Label() + " " + v.valueText(parameter, cell.Value(parameter))
		}
	}
	if v.grid.instance.Base().Metric != nil && cell.Radius != nil && *cell.Radius > 0 {
		where += " · plane distances" // unlike at radius 0
	}
	x := c.Text(0, 0, cell.Algorithm+where, theme.Accent)
	if cell.Count == 0 {
		c.Text(0, 1, string(cell.Status), theme.Faint)
		return
	}
	c.Text(x, 0, " · "+text.Count(cell.Count, "trial"), theme.Faint)
	figures := [][2]string{
		{"mean", text.Rounded(cell.Mean, 1)}, {"std", text.Rounded(cell.Std, 1)}, {"best", text.Number(cell.Best.Reward)},
	}
	if cell.BestKnown > 0 {
		figures = append(figures, [2]string{"known", text.Number(cell.BestKnown)})
	}
	x = 0
	for _, f := range figures {
		spans := []canvas.Span{canvas.Styled(theme.Faint, f[0]+" "), canvas.Styled(theme.Strong, f[1])}
		if x+canvas.SpansWidth(spans...) <= c.Width() {
			x = c.Spans(x, 1, spans...) + 2
		}
	}
}

func (v *View) drawCurves(c canvas.Canvas, cells study.Table) {
	values := v.grid.across.Values
	var curves chart.Chart
	places, shape := make([]float64, len(values)), chart.Line
	for i, value := range values {
		if places[i] = value.Number; value.Name != "" {
			places[i], shape, curves.XNames = float64(i), chart.Scatter, append(curves.XNames, value.Name)
		}
	}
	low, high := slices.Min(places), slices.Max(places)
	curves.X = chart.Range{Low: low - (high-low)/25, High: high + (high-low)/25}
	for row, name := range v.grid.down.Values {
		series := chart.Series{Name: name.Name, Shape: shape, Style: theme.Series(row), Marker: theme.SeriesMarker(row)}
		for column, place := range places {
			cell := v.cellAt(cells, column, row)
			if cell.Count == 0 {
				continue
			}
			point := chart.Point{X: place, Y: cell.Mean, Error: cell.Std}
			series.Points = append(series.Points, point)
			if column == v.column.Row && row == v.row.Row {
				curves.Cursor = &point
			}
		}
		slices.SortFunc(series.Points, func(a, b chart.Point) int { return cmp.Compare(a.X, b.X) })
		curves.Series = append(curves.Series, series)
	}
	curves.Draw(c)
}

// drawShaded scrolls a table that does not fit. Without colour, a block beside each number carries the shade.
func (v *View) drawShaded(c canvas.Canvas, cells study.Table, colourless bool) {
	across, down := v.grid.across, v.grid.down
	low, high := meanRange(cells)
	decimals := widget.Clamp(2-int(math.Floor(math.Log10(max(high, 0.01)))), 0, 4)
	number := func(v float64) string { return fmt.Sprintf("%.*f", decimals, v) }
	labelWidth := v.widest(down) + 1
	width := max(len(number(high)), v.widest(across), 3) + 1
	width = widget.Clamp((c.Width()-labelWidth)/len(across.Values), width, width+5)
	height := widget.Clamp((c.Height()-2)/len(down.Values), 1, 3)
	columns, rows := max(1, (c.Width()-labelWidth)/width), max(1, (c.Height()-2)/height)
	firstColumn, firstRow := v.column.Scroll(len(across.Values), columns), v.row.Scroll(len(down.Values), rows)

	heading := "↓ " + down.Parameter.Label() + "   → " + across.Parameter.Label()
	if columns < len(across.Values) || rows < len(down.Values) {
		heading += "   (more off screen)"
	}
	c.Text(1, 0, heading, theme.Faint)
	centred := func(area canvas.Canvas, label string, style theme.Style) {
		area.Text((area.Width()-canvas.Width(label)+1)/2, (area.Height()-1)/2, label, style)
	}
	for row := firstRow; row < min(len(down.Values), firstRow+rows); row++ {
		y := 2 + (row-firstRow)*height
		c.Within(canvas.Area(0, y, labelWidth-1, height)).TextRight((height-1)/2, v.valueText(down.Parameter, down.Values[row]), theme.Strong)
		for column := firstColumn; column < min(len(across.Values), firstColumn+columns); column++ {
			x := labelWidth + (column-firstColumn)*width
			centred(c.Within(canvas.Area(x, 1, width, 1)), v.valueText(across.Parameter, across.Values[column]), theme.Strong)
			cell, area := v.cellAt(cells, column, row), c.Within(canvas.Area(x, y, width, height))
			share := (cell.Mean - low) / max(high-low, math.SmallestNonzeroFloat64)
			label, style := number(cell.Mean), theme.Heat(share)
			if cell.Count == 0 {
				label, style = map[bool]string{true: "·", false: "n/a"}[cell.Reason == ""], theme.Faint
			}
			chosen := column == v.column.Row && row == v.row.Row
			if chosen {
				style = theme.Terminal
			}
			area.Fill(' ', style)
			centred(area, label, style)
			if chosen {
				area.Set(0, (height-1)/2, '▸', style)
			} else if colourless && cell.Count > 0 {
				area.Within(canvas.Area(0, 0, 1, height)).Fill([]rune(" ░▒▓█")[int(4*share+0.5)], style)
			}
		}
	}
}

func (v *View) widest(axis study.Axis) (width int) {
	for _, value := range axis.Values {
		width = max(width, canvas.Width(v.valueText(axis.Parameter, value)))
	}
	return width
}

func meanRange(cells study.Table) (low, high float64) {
	low = math.Inf(1)
	for i := range cells {
		if cells[i].Count > 0 {
			low, high = min(low, cells[i].Mean), max(high, cells[i].Mean)
		}
	}
	return min(low, high), high
}
