package explore

import (
	"fmt"

	"orienteer/solver/op"
	"orienteer/tui/internal/runs"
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

func (v *View) drawStats(c canvas.Canvas) {
	const nameWidth, meterFrom = 7, 29
	if v.setup.Instance == nil {
		return
	}
	c = c.Inset(1)
	for y, f := range v.figures() {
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

func (v *View) figures() []figure {
	p := v.field.Problem
	total, sites := p.TotalReward(), rewardingSites(p)
	bestKnown, _ := v.setup.Instance.BestKnown(v.setup.Settings)
	shown, ok := v.picture()
	if !ok {
		figures := []figure{
			{name: "sites", value: fmt.Sprint(sites), against: []string{"to collect"}},
			{name: "reward", value: text.Number(total), against: []string{"in all"}},
		}
		if bestKnown > 0 {
			figures = append(figures, figure{name: "known", value: text.Number(bestKnown), against: []string{"at best"}})
		}
		return append(figures, v.paperFigure()...)
	}
	best := shown.Best
	gap := figure{name: "gap", value: "–", against: []string{"no best known", "unknown"}}
	if known := text.Number(bestKnown); bestKnown > 0 {
		gap.value, gap.against = runs.GapText(p.Question, best.Score, bestKnown), []string{"to best known " + known, "to " + known}
	}
	of := func(s string) []string { return []string{"of " + s} }
	last := v.paperFigure()
	if v.run.Continues() {
		gain := text.Number(best.Reward - v.run.Began)
		last = []figure{{name: "gain", value: "+" + gain, against: []string{"from " + text.Number(v.run.Began)}}}
	}
	return append([]figure{
		{"reward", text.Number(best.Reward), of(text.Number(total)), best.Reward / total},
		{"length", runs.ShortLength(v.setup.Instance, best.Length), of(runs.ShortLength(v.setup.Instance, p.Budget)), best.Length / p.Budget},
		{"sites", fmt.Sprint(len(shown.Collected())), of(fmt.Sprint(sites)), float64(len(shown.Collected())) / float64(sites)},
		gap,
		{name: "time", value: text.Duration(shown.Elapsed), against: []string{"solving"}},
	}, last...)
}

// paperFigure is the published result of the paper's SOM, where there is one for these settings.
func (v *View) paperFigure() []figure {
	p := v.field.Problem
	published, ok := v.setup.Instance.Published(p.Budget)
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
