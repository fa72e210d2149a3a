package export

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"orienteer/solver"
	"orienteer/solver/op"
	"orienteer/tui/internal/text"
)

// Verify applies the rules to the routes and compares their figures with the file's. The run holds no result yet.
// The line that it returns describes routes that pass. It cannot vouch for a bound, and so does not repeat one.
func (c *Claim) Verify(run Run) (string, error) {
	if c.fingerprint != "" && c.fingerprint != run.Instance.Fingerprint {
		return "", fmt.Errorf("it was made for other sites or ends than those of %s", run.Instance.Name)
	}
	follow := c.followStops
	if c.tour != nil {
		follow = c.tour.follow
	}
	routes, err := follow(run)
	if err != nil {
		return "", err
	}
	solution, err := run.Problem.Solution(routes)
	if err != nil {
		return "", err
	}
	if err := cmp.Or(compare("reward", solution.Reward, c.rewards...), compare("length", solution.Length, c.lengths...)); err != nil {
		return "", err
	}
	for vehicle, stated := range c.routes {
		if err := stated.compare(run.Problem, solution.Tours[vehicle]); err != nil {
			return "", c.about(vehicle, err)
		}
	}
	run.Result = solver.Result{Routes: solution.Tours, Reward: solution.Reward, Length: solution.Length}
	if err := c.compareBound(run); err != nil {
		return "", err
	}
	return run.title() + ": " + run.figures(), nil
}

// about names the vehicle of a fault, if there are several.
func (c *Claim) about(vehicle int, fault error) error {
	if len(c.routes) == 1 {
		return fault
	}
	return fmt.Errorf("vehicle %d: %w", vehicle+1, fault)
}

// followStops goes by ids under a metric, and by coordinates in the plane where a stop has them.
func (c *Claim) followStops(run Run) ([]op.Route, error) {
	problem := run.Problem
	sites := make(map[string]int, len(problem.Sites))
	for i := range problem.Sites {
		sites[problem.SiteID(i)] = i
	}
	routes := make([]op.Route, len(c.routes))
	for vehicle, stated := range c.routes {
		for i, s := range stated.Stops {
			site, known := sites[s.ID]
			placed := problem.Metric == nil && s.X != nil && s.Y != nil
			at := op.Stop{Site: site}
			switch {
			case known && placed:
				at.Point = run.Instance.Locate(*s.X, *s.Y)
			case known:
				at.Point = problem.Sites[site].Point
			case placed && s.ID == "":
				at = op.Stop{Site: op.NoSite, Point: run.Instance.Locate(*s.X, *s.Y)}
			default:
				return nil, c.about(vehicle, fmt.Errorf("stop %d is %q, which is no site of %s", i+1, s.ID, run.Instance.Name))
			}
			routes[vehicle] = append(routes[vehicle], at)
		}
	}
	return routes, nil
}

// agrees forgives only another order of summing.
func agrees(stated, found float64) bool { return math.Abs(stated-found) <= 1e-9*math.Abs(found) }

func compare(what string, found float64, stated ...*float64) error {
	for _, value := range stated {
		if value != nil && !agrees(*value, found) {
			return fmt.Errorf("it states the %s %s, but the route's is %s", what, text.Rounded(*value, 9), text.Rounded(found, 9))
		}
	}
	return nil
}

func (r route) compare(problem *op.Problem, tour op.Tour) error {
	err := cmp.Or(compare("reward", tour.Reward, r.Reward), compare("length", tour.Length, r.Length), r.compareCollected(problem, tour))
	if err != nil || tour.Times == nil {
		return err
	}
	for i, timing := range tour.Times {
		s := r.Stops[i]
		if err := cmp.Or(compare("arrival", timing.Arrive, s.Arrive), compare("start of service", timing.Begin, s.Begin),
			compare("departure", timing.Leave, s.Leave)); err != nil {
			return fmt.Errorf("stop %d: %w", i+1, err)
		}
	}
	return compare("duration", tour.Duration(), r.Duration)
}

func (r route) compareCollected(problem *op.Problem, tour op.Tour) error {
	if r.Collected == nil {
		return nil
	}
	ends := []string{problem.SiteID(problem.Start), problem.SiteID(problem.End)}
	unlisted := map[string]bool{}
	for _, site := range tour.Collected {
		unlisted[problem.SiteID(site)] = true
	}
	for _, id := range r.Collected {
		if !unlisted[id] && !slices.Contains(ends, id) {
			return fmt.Errorf("it lists site %q as collected more often than the route collects it", id)
		}
		delete(unlisted, id)
	}
	for _, site := range tour.Collected {
		if id := problem.SiteID(site); unlisted[id] {
			return fmt.Errorf("the route collects site %q, which it does not list", id)
		}
	}
	return nil
}

// compareBound finds a bound or a proof that the routes themselves refute.
func (c *Claim) compareBound(run Run) error {
	const rounding = 1e-3 // percent; a proof about rewards or lengths that are not whole leaves a margin
	if c.bound == nil {
		return nil
	}
	question, value := run.Problem.Question, run.value()
	bound, found := text.Rounded(*c.bound, 9), question.ValueName()+" of "+text.Rounded(value, 9)
	switch gap := question.Gap(value, *c.bound); {
	case math.Abs(value-*c.bound) < 1e-6:
	case gap < -rounding:
		return fmt.Errorf("it states the bound %s, which its own %s beats", bound, found)
	case gap > rounding && c.proved:
		return fmt.Errorf("it is called proved, but its %s does not meet its bound of %s", found, bound)
	}
	return nil
}
