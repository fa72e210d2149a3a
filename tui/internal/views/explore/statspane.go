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

// figures are those of the routes on screen, or else of the instance.
func (v *View) figures() []figure {
	p := v.field.Problem
	total, sites := p.TotalReward(), rewardingSites(p)
	shown, ok := v.picture()
	if !ok {
		figures := []figure{
			{name: "sites", value: fmt.Sprint(sites), against: []string{"to collect"}},
			{name: "reward", value: text.Number(total), against: []string{"in all"}},
		}
		if bestKnown, ok := v.setup.Instance.BestKnown(v.setup.Settings); ok {
			figures = append(figures, figure{name: "known", value: v.value(bestKnown), against: []string{"at best"}})
		}
		return append(figures, v.paperFigure()...)
	}
	best, collected := shown.Best, 0
	for _, tour := range best.Tours {
		collected += len(tour.Collected)
	}
	of := func(s string) []string { return []string{"of " + s} }
	figures := []figure{{"reward", text.Number(best.Reward), of(text.Number(total)), best.Reward / total}, v.lengthFigure(best)}
	if p.Question.Goal == op.MostProfit {
		figures = append(figures, figure{name: "profit", value: v.value(p.Question.Value(best.Score))})
	} else if p.Clock != nil {
		ends := figure{name: "ends", value: v.shortTime(lastEnd(best.Tours)), share: lastEnd(best.Tours) / p.Clock.Deadline}
		if p.Clock.Deadline != op.Unlimited() {
			ends.against = of(v.shortTime(p.Clock.Deadline))
		}
		figures = append(figures, ends)
	}
	figures = append(figures, figure{"sites", fmt.Sprint(collected), of(fmt.Sprint(sites)), float64(collected) / float64(sites)}, v.gapFigure(shown))
	last := v.paperFigure()
	if before, ok := v.comparedWith(); ok {
		last = []figure{{name: "change", value: describeChange(v.run, before, best.Score), against: []string{"from " + v.value(p.Question.Value(before))}}}
	}
	if len(figures)+len(last) < statsRows {
		figures = append(figures, figure{name: "time", value: text.Duration(shown.Elapsed), against: []string{"solving"}})
	}
	return append(figures, last...)
}

// comparedWith is the score before the user's last question, or that from which the run carried on.
func (v *View) comparedWith() (op.Score, bool) {
	if v.before != nil {
		return v.before.Result.Solution().Score, true
	}
	return v.run.Began, v.run.Continues()
}

// value writes a figure in the terms of the problem's question.
func (v *View) value(figure float64) string {
	if v.field.Problem.Question.Minimizes() {
		return runs.ShortLength(v.units, figure)
	}
	return text.Number(figure)
}

func (v *View) lengthFigure(best *op.Solution) figure {
	p := v.field.Problem
	length := figure{name: "length", value: runs.ShortLength(v.units, best.Length)}
	if vehicles := p.RouteCount(); p.HasBudget() {
		budget := runs.ShortLength(v.units, p.Budget)
		if vehicles > 1 {
			budget = fmt.Sprint(vehicles, " × ", budget)
		}
		length.against, length.share = []string{"of " + budget}, best.Length/p.Budget/float64(vehicles)
	}
	return length
}

// gapFigure measures the routes against the optimum, or else the run's own bound, or else the best known.
func (v *View) gapFigure(shown runs.Picture) figure {
	question, score := v.field.Problem.Question, shown.Best.Score
	to := func(what string, reference float64) figure {
		return figure{name: "gap", value: runs.GapText(question, score, reference), against: []string{"to " + what + " " + v.value(reference), "to " + v.value(reference)}}
	}
	optimum, proved := v.run.Optimum()
	switch {
	case score.Shortfall > 0:
		return figure{name: "gap", value: "–", against: []string{"no solution yet"}}
	case shown.Bound != nil && (v.unfinished() || !v.run.Result.Proved && !proved):
		return to("bound", *shown.Bound)
	case proved && question.Gap(question.Value(score), optimum) < 1e-9:
		return figure{name: "gap", value: "0%", against: []string{"proved optimal", "optimal"}}
	case proved:
		return to("optimum", optimum)
	case v.run.BestKnown() != 0:
		return to("best known", v.run.BestKnown())
	}
	return figure{name: "gap", value: "–", against: []string{"no best known", "unknown"}}
}

// paperFigure is the published result of the paper's SOM, where there is one for these settings.
func (v *View) paperFigure() []figure {
	p := v.field.Problem
	published, ok := v.setup.Instance.Published(p.Budget)
	if !ok || len(p.Features()) > 0 || !published.SOMMean.Present {
		return nil
	}
	against := []string{"SOM mean", "mean"}
	if !published.SOMBest.Impossible {
		against = append([]string{"SOM mean, " + text.Number(published.SOMBest.Value) + " best"}, against...)
	}
	return []figure{{name: "paper", value: text.Number(published.SOMMean.Value), against: against}}
}

// rewardingSites counts all but the start, the end and those that are skipped.
func rewardingSites(p *op.Problem) int {
	if p.Start == p.End {
		return len(p.Sites) - len(p.Skipped) - 1
	}
	return len(p.Sites) - len(p.Skipped) - 2
}
