package tui

import (
	"slices"

	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/chart"
	"orienteer/tui/internal/screen/theme"
)

func (e *exploreView) drawCharts(rewardPane, lengthPane canvas.Canvas) {
	rewardPane, lengthPane = rewardPane.Box("Reward by epoch", false), lengthPane.Box("Length by epoch", false)
	shown, ok := e.picture()
	if !ok {
		e.drawInvitation(rewardPane)
		return
	}
	r := e.run
	// The axes fit all that is recorded, so that they hold still during a replay.
	samples := r.recording.allSamples()
	recorded, expected := r.recording.extent()
	epochs := chart.Range{High: float64(max(recorded, expected, 1))}
	curve := func(value func(sample) float64) []chart.Point { return pointsUpTo(samples, shown.epoch, value) }
	bestReward := func(s sample) float64 { return s.bestReward }

	reward := chart.Chart{X: epochs, WholeX: true, Y: upperRange(samples, bestReward, bestReward, r.bestKnown)}
	if !r.restored {
		epochReward := func(s sample) float64 { return s.reward }
		reward.Y = upperRange(samples, epochReward, bestReward, r.bestKnown)
		reward.Series = append(reward.Series, chart.Series{Name: "epoch", Points: curve(epochReward), Shape: chart.Scatter, Style: theme.Current})
	}
	if r.bestKnown > 0 {
		name := "best known"
		if rewardPane.Width() < 27 {
			name = "known"
		}
		reward.Series = append(reward.Series, level(name, r.bestKnown))
	}
	reward.Series = append(reward.Series, chart.Series{Name: "best", Points: curve(bestReward), Shape: chart.Steps, Style: theme.Route})
	reward.Draw(rewardPane)

	if r.restored {
		lengthPane.Notice("Not kept. Enter solves the run again.", theme.Faint)
		return
	}
	epochLength := func(s sample) float64 { return s.length }
	bestLength := func(s sample) float64 { return s.bestLength }
	budget := r.problem().Budget
	chart.Chart{X: epochs, WholeX: true, Y: upperRange(samples, epochLength, bestLength, budget), Series: []chart.Series{
		{Name: "epoch", Points: curve(epochLength), Shape: chart.Scatter, Style: theme.Current},
		level("budget", budget),
		{Name: "best", Points: curve(bestLength), Style: theme.Route},
	}}.Draw(lengthPane)
}

func (e *exploreView) drawInvitation(c canvas.Canvas) {
	if e.instance == nil || e.run != nil {
		return
	}
	lines := canvas.Wrap(e.instance.Summary, c.Width()-2)
	top := max(0, c.Height()-len(lines)-2) / 2
	c.Rows(top, top+len(lines)).Notice(e.instance.Summary, theme.Faint)
	c.Rows(top+len(lines)+1, top+len(lines)+2).Notice("Press enter to solve", theme.Accent)
}

func level(name string, y float64) chart.Series {
	return chart.Series{Name: name, Points: []chart.Point{{Y: y}}, Shape: chart.Level, Style: theme.Warning}
}

func pointsUpTo(samples []sample, epoch int, value func(sample) float64) []chart.Point {
	points := make([]chart.Point, 0, len(samples))
	for _, s := range samples {
		if s.epoch <= epoch {
			points = append(points, chart.Point{X: float64(s.epoch), Y: value(s)})
		}
	}
	return points
}

// upperRange reaches up to a mark and down to the usual epoch, but leaves out the poorest, which would flatten the rest.
func upperRange(samples []sample, epoch, best func(sample) float64, mark float64) chart.Range {
	values := make([]float64, len(samples))
	for i, s := range samples {
		values[i] = epoch(s)
	}
	slices.Sort(values)
	high, median, early := max(mark, values[len(values)-1]), values[len(values)/2], len(samples)/25
	low := max(values[early], median-3*(high-median))
	for _, s := range samples[early:] {
		low, high = min(low, best(s)), max(high, best(s))
	}
	if low > high*0.999 { // a flat curve would get ticks that differ in the fourth digit
		low = high * 0.95
	}
	return chart.Range{Low: low, High: high}
}
