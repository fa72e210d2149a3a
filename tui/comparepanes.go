package tui

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"orienteer/solver/study"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/chart"
	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/text"
)

func (m *model) drawCompare(c canvas.Canvas) {
	v := &m.compare
	if len(v.pins) == 0 {
		c.Box("Compare", true).Notice("Nothing is pinned. Press p on a run in Explore, Sweep or History, "+
			"or mark instances with m and solve them all with c.", theme.Faint)
		return
	}
	summaries := make([]study.Summary, len(v.pins))
	for i, p := range v.pins {
		if cells := p.trials.table(); len(cells) > 0 {
			summaries[i] = cells[0].Summary
		}
	}
	verdicts := v.verdicts(summaries, c.Height() < 30)
	l := layOutCompare(c.Bounds(), len(v.pins), 1+len(v.pins)+len(verdicts))
	for i, p := range v.pins {
		area := c.Within(l.maps[i])
		p.drawMap(area.Box(v.label(p), i == v.cursor.row))
		area.Inset(1).Set(1, 0, theme.SeriesMarker(p.series), theme.Series(p.series))
	}
	v.drawCurves(c.Within(l.curves))
	inside := c.Within(l.table).Box("Runs", false)
	v.drawTable(inside.Rows(0, 1+len(v.pins)), summaries)
	for i, verdict := range verdicts {
		inside.Spans(2, 1+len(v.pins)+i, verdict...)
	}
}

func (v *compareView) mixesInstances() bool {
	return slices.ContainsFunc(v.pins, func(p pin) bool { return p.instance.Fingerprint != v.pins[0].instance.Fingerprint })
}

// drawCurves uses shares on an axis where the runs' own units would not compare.
func (v *compareView) drawCurves(c canvas.Canvas) {
	first := v.pins[0]
	mixedInstances := v.mixesInstances()
	mixedAlgorithms := slices.ContainsFunc(v.pins, func(p pin) bool { return p.options.Algorithm != first.options.Algorithm })
	what, by := "Best reward", "epoch"
	if mixedInstances {
		what = "% of the total reward"
	}
	if mixedAlgorithms {
		by = "% of the run"
	}
	curves := chart.Chart{WholeX: true, Y: chart.Range{Low: math.Inf(1)}}
	for _, p := range v.pins {
		samples := p.recording.allSamples()
		series := chart.Series{Shape: chart.Steps, Style: theme.Series(p.series), Marker: theme.SeriesMarker(p.series)}
		total := p.problem().TotalReward()
		for _, s := range samples {
			point := chart.Point{X: float64(s.epoch), Y: s.bestReward}
			if mixedInstances {
				point.Y *= 100 / total
			}
			if mixedAlgorithms {
				point.X *= 100 / float64(samples[len(samples)-1].epoch)
			}
			if len(series.Points) == 0 {
				series.Points = append(series.Points, chart.Point{Y: point.Y})
			}
			series.Points = append(series.Points, point)
			// The first few epochs would flatten the rest.
			if s.epoch >= samples[len(samples)-1].epoch/50 {
				curves.Y = chart.Range{Low: min(curves.Y.Low, point.Y), High: max(curves.Y.High, point.Y)}
			}
		}
		curves.Series = append(curves.Series, series)
	}
	curves.Draw(c.Box(what+" by "+by, false))
}

// drawTable keeps the settings that tell the runs apart when room is short, and shows the rarer ones only then.
func (v *compareView) drawTable(c canvas.Canvas, summaries []study.Summary) {
	var columns []column
	rows := make([][]canvas.Span, len(v.pins))
	for _, f := range facets() {
		differs := v.differ(f)
		if !differs && !f.usual {
			continue
		}
		columns = append(columns, column{heading: f.name, left: f.named, rank: map[bool]int{true: 1, false: 4}[differs]})
		for i, p := range v.pins {
			rows[i] = append(rows[i], canvas.Span{Text: cmp.Or(f.value(p.run), "–")})
		}
	}
	columns[0] = column{heading: padded("run", 8), left: true}
	columns = append(columns, []column{
		{heading: "reward", rank: 1}, {heading: "share", rank: 2}, {heading: "gap", width: 5, rank: 2},
		{heading: "length", rank: 3}, {heading: "time", width: 6, rank: 3}, {heading: "mean ± 95%", width: 12, rank: 1},
	}...)
	if v.trials == 1 {
		columns = columns[:len(columns)-1]
	}
	for i, p := range v.pins {
		rows[i][0] = canvas.Styled(theme.Series(p.series), p.marker()+" "+p.options.Algorithm)
		rows[i] = append(rows[i], p.figures(summaries[i])...)
	}
	v.cursor.drawTable(c, fitted(columns, rows, c.Width()), len(rows), false, func(row int) []canvas.Span { return rows[row] })
}

// fitted widens the columns for their contents, and shares out what room is left.
func fitted(columns []column, rows [][]canvas.Span, width int) []column {
	const widest = 24
	spare := width - 2
	for i := range columns {
		columns[i].width = canvas.Width(columns[i].heading)
		for _, row := range rows {
			columns[i].width = max(columns[i].width, min(canvas.Width(row[i].Text), widest, width/7+2))
		}
		spare -= columns[i].width + 1
	}
	for i := range columns {
		columns[i].width += clamp(spare/len(columns), 0, 4)
	}
	return columns
}

func (p pin) figures(trials study.Summary) []canvas.Span {
	figures := make([]canvas.Span, 6)
	if last := p.latest(); last.best != nil {
		figures[0] = canvas.Styled(theme.Strong, text.Number(last.best.Reward))
		if total := p.problem().TotalReward(); total > 0 {
			figures[1].Text = fmt.Sprintf("%.0f%%", 100*last.best.Reward/total)
		}
		figures[2].Text = gapText(last.best.Reward, p.bestKnown)
		figures[3].Text = shortLength(p.instance, last.best.Length)
		figures[4].Text = text.Duration(last.elapsed)
	}
	figures[5].Text = "–"
	if trials.Count > 1 {
		decimals := map[bool]int{true: 0, false: 1}[trials.Mean >= 1000]
		figures[5].Text = text.Rounded(trials.Mean, decimals) + " ± " + text.Rounded(trials.Margin(), 1)
	}
	return figures
}
