package tui

import (
	"context"
	"errors"
	"fmt"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"orienteer/instances"
	"orienteer/solver/study"
	"orienteer/tui/internal/text"
)

// maxSweepCells is what the screen can redraw at once. The sweep command takes more.
const maxSweepCells = 2500

// job is a sweep at work in the background. The screen polls it on each tick.
type job struct {
	sweep  *study.Sweep // nil until its cells are laid out
	cancel context.CancelFunc
	ended  bool
	took   time.Duration
}

// launch lays a plan out and runs it. Both can take long, so neither happens on the model's goroutine.
func (m *model) launch(plan study.Plan) (*job, tea.Cmd) {
	options := study.RunOptions{Curves: true, Solve: m.solveFunc()}
	if visitor := m.config.Visitor; visitor != nil {
		plan.TrialLimit, options.Workers = visitor.SweepTrials, 1
	}
	ctx, cancel := context.WithCancel(m.workers.ctx)
	j, began := &job{cancel: cancel}, time.Now()
	end := func(m *model, _ struct{}, err error) tea.Cmd {
		superseded := ctx.Err() != nil
		cancel()
		j.ended, j.took = true, time.Since(began)
		if j == m.sweep.job && j.sweep == nil {
			m.sweep.job, m.sweep.onResults = nil, false
		} else if j == m.sweep.job {
			m.sweep.chooseFirstSolvable(j.table())
		}
		if err != nil && !superseded {
			return m.fail(err)
		}
		return nil
	}
	return j, inBackground(m,
		func() (*study.Sweep, error) { return study.NewSweep(plan) },
		func(m *model, sweep *study.Sweep, err error) tea.Cmd {
			if err != nil {
				return end(m, struct{}{}, err)
			}
			j.sweep = sweep
			return inBackground(m, func() (struct{}, error) { return struct{}{}, sweep.Run(ctx, options) }, end)
		})
}

func (j *job) running() bool { return j != nil && !j.ended }

func (j *job) stop() {
	if j != nil {
		j.cancel()
	}
}

// table is empty until the cells are laid out.
func (j *job) table() study.Table {
	if j == nil || j.sweep == nil {
		return nil
	}
	return j.sweep.Table()
}

func (j *job) status() string {
	if j == nil || j.sweep == nil {
		return ""
	}
	progress := j.sweep.Progress()
	switch count := fmt.Sprintf("%d/%d trials", progress.Done, progress.Total); {
	case j.ended && progress.Done < progress.Total:
		return count + " · cancelled"
	case j.ended:
		return text.Count(progress.Done, "trial") + " in " + text.Duration(j.took)
	case progress.Left > 0:
		return fmt.Sprintf("%s · %s left", count, (progress.Left + time.Second).Truncate(time.Second))
	default:
		return count
	}
}

// grid is the shape of a sweep's results: cells come row by row.
type grid struct {
	instance     *instances.Instance
	across, down study.Axis // down has one nameless value when it is no axis
	shaded       bool       // a table; otherwise each row is a curve
}

// plan checks the form, and turns it into a sweep.
func (f *sweepForm) plan() (plan study.Plan, g grid, err error) {
	plan = study.Plan{Subjects: []study.Subject{f.base.subject(f.instance)}, Options: f.base.options, Trials: f.trials}
	g = grid{instance: f.instance, shaded: f.down != noAxis, down: study.Axis{Values: []study.Value{{}}}}
	axis := func(parameter study.Parameter) study.Axis {
		parsed, failure := f.parseAxis(parameter, f.values(parameter))
		err = errors.Join(err, failure)
		plan.Axes = append(plan.Axes, parsed)
		return parsed
	}
	if f.across != study.ByAlgorithm && f.down != study.ByAlgorithm {
		g.down = axis(study.ByAlgorithm)
		if g.shaded && len(g.down.Values) > 1 {
			return plan, g, errors.New("a table shows one algorithm: choose one, or make the algorithm an axis")
		}
	}
	if g.shaded {
		g.down = axis(f.down)
	}
	g.across = axis(f.across)
	_, hasBudget := f.base.budget(f.instance)
	switch cells := len(g.across.Values) * len(g.down.Values); {
	case err != nil:
	case !hasBudget && f.across != study.ByBudget && f.down != study.ByBudget:
		err = fmt.Errorf("%s has no budget: make the budget an axis, or type one in Explore", f.instance.Name)
	case cells > maxSweepCells:
		err = fmt.Errorf("this sweep has %d cells, and the explorer shows at most %d", cells, maxSweepCells)
	}
	return plan, g, err
}
