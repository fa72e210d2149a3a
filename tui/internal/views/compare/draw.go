package compare

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"slices"

	"orienteer/solver/study"
	"orienteer/tui/internal/runs"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/chart"
	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/screen/widget"
	"orienteer/tui/internal/text"
)

// layout holds the panes' rectangles.
type layout struct {
	maps          []image.Rectangle
	curves, table image.Rectangle
}

func layOut(area image.Rectangle, pins, tableRows int) (l layout) {
	var maps image.Rectangle
	maps, l.table = widget.CutTop(area, area.Dy()-tableRows-2)
	switch {
	case pins <= 2 && maps.Dx() >= widget.WideWindow:
		maps, l.curves = widget.CutLeft(maps, maps.Dx()*pins/(pins+1))
	case maps.Dy() >= 12:
		maps, l.curves = widget.CutTop(maps, maps.Dy()*58/100)
	}
	for left := pins; left > 0; left-- {
		var one image.Rectangle
		one, maps = widget.CutLeft(maps, maps.Dx()/left)
		l.maps = append(l.maps, one)
	}
	return l
}

// Draw is part of views.View.
func (v *View) Draw(c canvas.Canvas, _ theme.Look) {
	if len(v.pins) == 0 {
		c.Box("Compare", true).Notice("Nothing is pinned. Press p on a run in Explore, Sweep or History, "+
			"or mark instances with m and solve them all with c.", theme.Faint)
		return
	}
	summaries := make([]study.Summary, len(v.pins))
	for i, p := range v.pins {
		if cells := p.trials.Table(); len(cells) > 0 {
			summaries[i] = cells[0].Summary
		}
	}
	verdicts := v.verdicts(summaries, c.Height() < 30)
	l := layOut(c.Bounds(), len(v.pins), 1+len(v.pins)+len(verdicts))
	for i, p := range v.pins {
		area := c.Within(l.maps[i])
		p.DrawMap(area.Box(v.label(p), i == v.cursor.Row))
		area.Inset(1).Set(1, 0, theme.SeriesMarker(p.series), theme.Series(p.series))
	}
	v.drawCurves(c.Within(l.curves))
	inside := c.Within(l.table).Box("Runs", false)
	v.drawTable(inside.Rows(0, 1+len(v.pins)), summaries)
	for i, verdict := range verdicts {
		inside.Spans(2, 1+len(v.pins)+i, verdict...)
	}
}

func (v *View) mixesInstances() bool {
	return slices.ContainsFunc(v.pins, func(p pin) bool { return p.Instance.Fingerprint != v.pins[0].Instance.Fingerprint })
}

// drawCurves uses shares on an axis where the runs' own units would not compare.
func (v *View) drawCurves(c canvas.Canvas) {
	first := v.pins[0]
	mixedInstances := v.mixesInstances()
	mixedAlgorithms := slices.ContainsFunc(v.pins, func(p pin) bool { return p.Search.Algorithm != first.Search.Algorithm })
	what, by := "Best reward", "epoch"
	if mixedInstances {
		what = "% of the total reward"
	}
	if mixedAlgorithms {
		by = "% of the run"
	}
	curves := chart.Chart{WholeX: true, Y: chart.Range{Low: math.Inf(1)}}
	for _, p := range v.pins {
		samples := p.Recording.Samples()
		series := chart.Series{Shape: chart.Steps, Style: theme.Series(p.series), Marker: theme.SeriesMarker(p.series)}
		total := p.Problem().TotalReward()
		for _, s := range samples {
			point := chart.Point{X: float64(s.Epoch), Y: s.Best.Reward}
			if mixedInstances {
				point.Y *= 100 / total
			}
			if mixedAlgorithms {
				point.X *= 100 / float64(samples[len(samples)-1].Epoch)
			}
			if len(series.Points) == 0 {
				series.Points = append(series.Points, chart.Point{Y: point.Y})
			}
			series.Points = append(series.Points, point)
			// The first few epochs would flatten the rest.
			if s.Epoch >= samples[len(samples)-1].Epoch/50 {
				curves.Y = chart.Range{Low: min(curves.Y.Low, point.Y), High: max(curves.Y.High, point.Y)}
			}
		}
		curves.Series = append(curves.Series, series)
	}
	curves.Draw(c.Box(what+" by "+by, false))
}

// drawTable keeps the settings that tell the runs apart when room is short, and shows the rarer ones only then.
func (v *View) drawTable(c canvas.Canvas, summaries []study.Summary) {
	var columns []widget.Column
	rows := make([][]canvas.Span, len(v.pins))
	for _, f := range facets() {
		differs := v.differ(f)
		if !differs && !f.usual {
			continue
		}
		columns = append(columns, widget.Column{Heading: f.name, Left: f.named, Rank: map[bool]int{true: 1, false: 4}[differs]})
		for i, p := range v.pins {
			rows[i] = append(rows[i], canvas.Span{Text: cmp.Or(f.value(p.Run), "–")})
		}
	}
	columns[0] = widget.Column{Heading: widget.Padded("run", 8), Left: true}
	columns = append(columns, []widget.Column{
		{Heading: "reward", Rank: 1}, {Heading: "share", Rank: 2}, {Heading: "gap", Width: 5, Rank: 2},
		{Heading: "length", Rank: 3}, {Heading: "time", Width: 6, Rank: 3}, {Heading: "mean ± 95%", Width: 12, Rank: 1},
	}...)
	if v.trials == 1 {
		columns = columns[:len(columns)-1]
	}
	for i, p := range v.pins {
		rows[i][0] = canvas.Styled(theme.Series(p.series), p.marker()+" "+p.Search.Algorithm)
		rows[i] = append(rows[i], p.figures(summaries[i])...)
	}
	v.cursor.DrawTable(c, fitted(columns, rows, c.Width()), len(rows), false, func(row int) []canvas.Span { return rows[row] })
}

// fitted widens the columns for their contents, and shares out what room is left.
func fitted(columns []widget.Column, rows [][]canvas.Span, width int) []widget.Column {
	const widest = 24
	spare := width - 2
	for i := range columns {
		columns[i].Width = canvas.Width(columns[i].Heading)
		for _, row := range rows {
			columns[i].Width = max(columns[i].Width, min(canvas.Width(row[i].Text), widest, width/7+2))
		}
		spare -= columns[i].Width + 1
	}
	for i := range columns {
		columns[i].Width += widget.Clamp(spare/len(columns), 0, 4)
	}
	return columns
}

func (p pin) figures(trials study.Summary) []canvas.Span {
	figures := make([]canvas.Span, 6)
	if last := p.Recording.Latest(); last.Best != nil {
		figures[0] = canvas.Styled(theme.Strong, text.Number(last.Best.Reward))
		if total := p.Problem().TotalReward(); total > 0 {
			figures[1].Text = fmt.Sprintf("%.0f%%", 100*last.Best.Reward/total)
		}
		figures[2].Text = runs.GapText(p.Problem().Question, last.Best.Score, p.BestKnown())
		figures[3].Text = runs.ShortLength(p.Units, last.Best.Length)
		figures[4].Text = text.Duration(last.Elapsed)
	}
	figures[5].Text = "–"
	if trials.Count > 1 {
		decimals := map[bool]int{true: 0, false: 1}[trials.Mean >= 1000]
		figures[5].Text = text.Rounded(trials.Mean, decimals) + " ± " + text.Rounded(trials.Margin(), 1)
	}
	return figures
}
