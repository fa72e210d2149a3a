package explore

import (
	"slices"

	"orienteer/tui/internal/runs"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/chart"
	"orienteer/tui/internal/screen/theme"
)

func (v *View) drawCharts(rewardPane, lengthPane canvas.Canvas) {
	rewardPane, lengthPane = rewardPane.Box("Reward by epoch", false), lengthPane.Box("Length by epoch", false)
	shown, ok := v.picture()
	if !ok {
		v.drawInvitation(rewardPane)
		return
	}
	r := v.run
	// The axes fit all that is recorded, so that they hold still during a replay.
	samples := r.Recording.Samples()
	recorded, expected := r.Recording.Extent()
	epochs := chart.Range{High: float64(max(recorded, expected, 1))}
	curve := func(value func(runs.Sample) float64) []chart.Point { return pointsUpTo(samples, shown.Epoch, value) }
	bestReward := func(s runs.Sample) float64 { return s.Best.Reward }

	reward := chart.Chart{X: epochs, WholeX: true, Y: upperRange(samples, bestReward, bestReward, r.BestKnown)}
	if !r.Restored {
		epochReward := func(s runs.Sample) float64 { return s.Current.Reward }
		reward.Y = upperRange(samples, epochReward, bestReward, r.BestKnown)
		reward.Series = append(reward.Series, chart.Series{Name: "epoch", Points: curve(epochReward), Shape: chart.Scatter, Style: theme.Current})
	}
	if r.BestKnown > 0 {
		name := "best known"
		if rewardPane.Width() < 27 {
			name = "known"
		}
		reward.Series = append(reward.Series, level(name, r.BestKnown))
	}
	reward.Series = append(reward.Series, chart.Series{Name: "best", Points: curve(bestReward), Shape: chart.Steps, Style: theme.Route})
	reward.Draw(rewardPane)

	if r.Restored {
		lengthPane.Notice("Not kept. Enter solves the run again.", theme.Faint)
		return
	}
	epochLength := func(s runs.Sample) float64 { return s.Current.Length }
	bestLength := func(s runs.Sample) float64 { return s.Best.Length }
	budget := r.Problem().Budget
	chart.Chart{X: epochs, WholeX: true, Y: upperRange(samples, epochLength, bestLength, budget), Series: []chart.Series{
		{Name: "epoch", Points: curve(epochLength), Shape: chart.Scatter, Style: theme.Current},
		level("budget", budget),
		{Name: "best", Points: curve(bestLength), Style: theme.Route},
	}}.Draw(lengthPane)
}

func (v *View) drawInvitation(c canvas.Canvas) {
	if v.setup.Instance == nil || v.run != nil {
		return
	}
	lines := canvas.Wrap(v.setup.Instance.Summary, c.Width()-2)
	top := max(0, c.Height()-len(lines)-2) / 2
	c.Rows(top, top+len(lines)).Notice(v.setup.Instance.Summary, theme.Faint)
	c.Rows(top+len(lines)+1, top+len(lines)+2).Notice("Press enter to solve", theme.Accent)
}

func level(name string, y float64) chart.Series {
	return chart.Series{Name: name, Points: []chart.Point{{Y: y}}, Shape: chart.Level, Style: theme.Warning}
}

func pointsUpTo(samples []runs.Sample, epoch int, value func(runs.Sample) float64) []chart.Point {
	points := make([]chart.Point, 0, len(samples))
	for _, s := range samples {
		if s.Epoch <= epoch {
			points = append(points, chart.Point{X: float64(s.Epoch), Y: value(s)})
		}
	}
	return points
}

// upperRange reaches up to a mark and down to the usual epoch, but leaves out the poorest, which would flatten the rest.
func upperRange(samples []runs.Sample, epoch, best func(runs.Sample) float64, mark float64) chart.Range {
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
