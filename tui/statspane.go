package tui

import (
	"fmt"
	"math"

	"orienteer/instances"
	"orienteer/solver/op"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/text"
)

// figure is a line of the statistics: a name, a value, and what it is measured against.
type figure struct {
	name, value string
	against     []string // the first that fits is shown
	share       float64  // for a meter; 0 for none
}

func (e *exploreView) drawStats(c canvas.Canvas) {
	const nameWidth, meterFrom = 7, 29
	if e.instance == nil {
		return
	}
	c = c.Inset(1)
	for y, f := range e.figures() {
		c.Text(0, y, f.name, theme.Faint)
		x := c.Text(nameWidth, y, f.value, theme.Strong)
		for _, against := range f.against {
			if x+1+canvas.Width(against) <= c.Width() {
				x = c.Text(x+1, y, against, theme.Faint)
				break
			}
		}
		if f.share > 0 && x < meterFrom && c.Width() >= meterFrom+8 {
			c.Within(canvas.Area(meterFrom, y, c.Width()-meterFrom, 1)).Meter(f.share, theme.Accent)
		}
	}
}

func (e *exploreView) figures() []figure {
	p := e.field.Problem
	total, sites := p.TotalReward(), rewardingSites(p)
	bestKnown, _ := e.instance.BestKnown(e.parameters.Settings)
	shown, ok := e.picture()
	if !ok {
		figures := []figure{
			{name: "sites", value: fmt.Sprint(sites), against: []string{"to collect"}},
			{name: "reward", value: text.Number(total), against: []string{"in all"}},
		}
		if bestKnown > 0 {
			figures = append(figures, figure{name: "known", value: text.Number(bestKnown), against: []string{"at best"}})
		}
		return append(figures, e.paperFigure()...)
	}
	best := shown.best
	gap := figure{name: "gap", value: "–", against: []string{"no best known", "unknown"}}
	if known := text.Number(bestKnown); bestKnown > 0 {
		gap.value, gap.against = gapText(best.Reward, bestKnown), []string{"to best known " + known, "to " + known}
	}
	of := func(s string) []string { return []string{"of " + s} }
	last := e.paperFigure()
	if e.run.options.From != nil {
		gain := text.Number(best.Reward - e.run.began)
		last = []figure{{name: "gain", value: "+" + gain, against: []string{"from " + text.Number(e.run.began)}}}
	}
	return append([]figure{
		{"reward", text.Number(best.Reward), of(text.Number(total)), best.Reward / total},
		{"length", shortLength(e.instance, best.Length), of(shortLength(e.instance, p.Budget)), best.Length / p.Budget},
		{"sites", fmt.Sprint(len(best.Collected)), of(fmt.Sprint(sites)), float64(len(best.Collected)) / float64(sites)},
		gap,
		{name: "time", value: text.Duration(shown.elapsed), against: []string{"solving"}},
	}, last...)
}

// paperFigure is the published result of the paper's SOM, where there is one for these settings.
func (e *exploreView) paperFigure() []figure {
	p := e.field.Problem
	published, ok := e.instance.Published(p.Budget)
	if !ok || p.HasRadii() || !published.SOMMean.Present {
		return nil
	}
	against := []string{"SOM mean", "mean"}
	if !published.SOMBest.Impossible {
		against = append([]string{"SOM mean, " + text.Number(published.SOMBest.Value) + " best"}, against...)
	}
	return []figure{{name: "paper", value: text.Number(published.SOMMean.Value), against: against}}
}

// rewardingSites counts all but the start and the end.
func rewardingSites(p *op.Problem) int {
	if p.Start == p.End {
		return len(p.Sites) - 1
	}
	return len(p.Sites) - 2
}

// gapText is the share below the best known, negative above it. Only an equal reward shows as zero.
func gapText(reward, bestKnown float64) string {
	switch gap := 100 * (1 - reward/bestKnown); {
	case bestKnown <= 0:
		return "–"
	case math.Abs(gap) < 1e-9:
		return "0%"
	case math.Abs(gap) < 0.1:
		return fmt.Sprintf("%.1g%%", gap)
	default:
		return fmt.Sprintf("%.1f%%", gap)
	}
}

// shortLength keeps four digits, or the whole part if that is longer.
func shortLength(in *instances.Instance, length float64) string {
	if length > 0 {
		unit := math.Pow(10, math.Floor(math.Log10(length))-3)
		if !in.Geographic() {
			unit = min(unit, 1)
		}
		length = tidy(math.Round(length/unit) * unit)
	}
	return in.FormatLength(length)
}
