package sweep

import (
	"errors"
	"fmt"

	"orienteer/instances"
	"orienteer/solver/study"
)

// maxCells is what the screen can redraw at once. The sweep command takes more.
const maxCells = 2500

// grid is the shape of a sweep's results: cells come row by row.
type grid struct {
	instance     *instances.Instance
	across, down study.Axis // down has one nameless value when it is no axis
	shaded       bool       // a table; otherwise each row is a curve
}

// plan checks the form, and turns it into a sweep.
func (f *form) plan() (plan study.Plan, g grid, err error) {
	subject, err := f.base.Subject(f.base.Instance)
	plan = study.Plan{Subjects: []study.Subject{subject}, Options: f.base.Search, Trials: f.trials}
	g = grid{instance: f.base.Instance, shaded: f.down != noAxis, down: study.Axis{Values: []study.Value{{}}}}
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
	_, hasBudget := f.base.Instance.Budget(f.base.Settings)
	switch cells := len(g.across.Values) * len(g.down.Values); {
	case err != nil:
	case !hasBudget && f.across != study.ByBudget && f.down != study.ByBudget:
		err = fmt.Errorf("%s has no budget: make the budget an axis, or type one in Explore", f.base.Instance.Name)
	case cells > maxCells:
		err = fmt.Errorf("this sweep has %d cells, and the explorer shows at most %d", cells, maxCells)
	}
	return plan, g, err
}
