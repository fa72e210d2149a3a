package subject

import (
	"errors"
	"fmt"
	"math"

	"orienteer/instances"
	"orienteer/solver/op"
)

// Problem applies the settings and checks that there is a route. The notes add a budget that reaches no site.
func Problem(in *instances.Instance, settings instances.Settings) (*op.Problem, []string, error) {
	problem, notes, err := in.Problem(settings)
	if err != nil {
		return nil, nil, err
	}
	var short *op.NoRouteError
	if err := problem.Validate(); errors.As(err, &short) && in.Geographic() {
		return nil, nil, fmt.Errorf("%s: %w, in metres", in.Name, err)
	} else if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", in.Name, err)
	}
	if least := leastToCollect(problem); least > problem.Budget+problem.Tolerance() && !math.IsInf(least, 1) {
		note := fmt.Sprintf("a budget of %s reaches no site: the nearest takes at least %s", in.FormatLength(problem.Budget), in.FormatLength(least))
		if in.Geographic() {
			note += ", and a number without a unit is in metres"
		}
		notes = append(notes, note)
	}
	return problem, notes, nil
}

// leastToCollect is a lower bound on a route that collects something, and infinite if nothing has a reward.
// Under a metric a way round other sites may be shorter, so only the first leg counts.
func leastToCollect(p *op.Problem) float64 {
	least := math.Inf(1)
	for i, site := range p.Sites {
		switch {
		case p.IsTerminal(i):
		case p.Metric != nil:
			least = min(least, p.Distance(p.Start, i))
		case site.Reward > 0:
			least = min(least, p.Distance(p.Start, i)+p.Distance(i, p.End)-2*site.Radius)
		}
	}
	return least
}
