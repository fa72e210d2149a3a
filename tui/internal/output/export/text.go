package export

import (
	"fmt"
	"io"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"orienteer/solver"
	"orienteer/tui/internal/text"
)

var stopReasons = map[solver.StopReason]string{
	solver.StoppedAtTimeLimit: ", stopped at the time limit",
	solver.StoppedByCancel:    ", interrupted",
	solver.StoppedComplete:    ", nothing more can be collected",
}

func writeText(w io.Writer, run Run) error {
	const labelWidth, lineWidth = 11, 79
	row := func(label, format string, args ...any) {
		value := ansi.Wordwrap(text.Plain(fmt.Sprintf(format, args...)), lineWidth-labelWidth, "")
		fmt.Fprintf(w, "%-*s%s\n", labelWidth, label, strings.ReplaceAll(value, "\n", "\n"+strings.Repeat(" ", labelWidth)))
	}
	in, problem, solved := run.Instance, run.Problem, run.Result
	row("instance", "%s", run.title())
	row("reward", "%s of %s", text.Number(solved.Reward), text.Number(problem.TotalReward()))
	if best, gap, ok := run.gap(); ok {
		row("best known", "%s; this route %s", text.Number(best), standing(gap))
	}
	row("length", "%s of %s", in.FormatLength(solved.Length), in.FormatLength(problem.Budget))
	others := len(problem.Sites) - 1
	if problem.Start != problem.End {
		others--
	}
	row("sites", "%d of %d", len(run.tour().Collected), others)
	if run.Trials.Count > 1 {
		row("trials", "%d, mean %s, deviation %s; this is the best",
			run.Trials.Count, text.Rounded(run.Trials.Mean, 2), text.Rounded(run.Trials.Std, 2))
	}
	row("run", "%s, seed %d, %s, %s, %s%s", solved.Algorithm, solved.Seed, text.Count(solved.Epochs, "epoch"),
		text.Count(solved.Threads, "thread"), text.Duration(solved.Elapsed), stopReasons[solved.Stopped])
	ids := []string{problem.SiteID(problem.Start)}
	for _, site := range run.tour().Collected {
		ids = append(ids, problem.SiteID(site))
	}
	ids = append(ids, problem.SiteID(problem.End))
	const mostIDs, keptAtEachEnd = 150, 20
	if !run.Brief || len(ids) <= mostIDs {
		row("route", "%s", strings.Join(ids, ", "))
		return nil
	}
	row("route", "%s, ..., %s", strings.Join(ids[:keptAtEachEnd], ", "), strings.Join(ids[len(ids)-keptAtEachEnd:], ", "))
	row("", "%d more are left out here; --output or a pipe gets them all", len(ids)-2*keptAtEachEnd)
	return nil
}

// standing puts a gap to the best known in words, since its sign is easily misread.
func standing(gap float64) string {
	const rounding = 1e-9
	switch {
	case gap > rounding:
		return "is " + text.Rounded(gap, 2) + "% below it"
	case gap < -rounding:
		return "is " + text.Rounded(-gap, 2) + "% above it"
	}
	return "matches it"
}

// Summary gives the main figures in one line.
func (r Run) Summary() string {
	return r.figures() + " of " + r.Instance.FormatLength(r.Problem.Budget) + stopReasons[r.Result.Stopped]
}

// title names the instance with its settings.
func (r Run) title() string {
	title := fmt.Sprintf("%s, budget %s", text.Plain(r.Instance.Name), r.Instance.FormatLength(r.Problem.Budget))
	if radius, uniform := r.radius(); !uniform {
		title += ", radii up to " + r.Instance.FormatLength(radius)
	} else if radius > 0 {
		title += ", radius " + r.Instance.FormatLength(radius)
	}
	if r.Problem.Metric != nil {
		title += ", " + r.Problem.Metric.Name() + " distances"
	}
	return title
}

func (r Run) outcome() string { return r.Result.Algorithm + ": " + r.figures() }

func (r Run) figures() string {
	return fmt.Sprintf("reward %s of %s, length %s",
		text.Number(r.Result.Reward), text.Number(r.Problem.TotalReward()), r.Instance.FormatLength(r.Result.Length))
}
