package op

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// Judge applies the rules to routes of one problem. It keeps an index and scratch space, so it is worth
// reusing, and is not safe for concurrent use.
type Judge struct {
	problem   *Problem
	disks     *diskTree // nil under a Metric
	collected []bool
	passes    []pass // what the last route collected
}

// pass records where a route collected a site, counted in legs from the start.
type pass struct {
	site int
	at   float64
}

// NewJudge prepares the rules for a problem that has passed Validate and will not change.
func NewJudge(p *Problem) *Judge {
	j := &Judge{problem: p, collected: make([]bool, len(p.Sites))}
	if p.Metric == nil {
		j.disks = newDiskTree(p)
	}
	return j
}

// Evaluate validates the problem and judges one route.
func (p *Problem) Evaluate(route Route) (Tour, error) {
	if err := p.Validate(); err != nil {
		return Tour{}, err
	}
	return NewJudge(p).Evaluate(route)
}

// Measure states the rules. A route runs from the start to the end and is no longer than the budget.
// In the plane it collects each site that any leg passes within the site's radius, tangents included.
// Under a Metric it collects its stops, and may visit none twice. Each reward counts once, those of the
// start and the end too. Lengths and radii are compared with the problem's Tolerance.
func (j *Judge) Measure(route Route) (reward, length float64, err error) {
	p := j.problem
	if len(route) < 2 {
		return 0, 0, errors.New("a route needs at least two stops, its start and its end")
	}
	clear(j.collected)
	j.collected[p.Start], j.collected[p.End] = true, true
	j.passes = j.passes[:0]
	if p.Metric == nil {
		length, err = j.followLegs(route)
	} else {
		length, err = j.followStops(route)
	}
	if err != nil {
		return 0, 0, err
	}
	if length > p.Budget+p.Tolerance() {
		long, budget := distinguish(length, p.Budget)
		return 0, 0, fmt.Errorf("the route is %s long, over the budget of %s", long, budget)
	}
	// Summing in the order of the sites gives equal sets equal rewards, to the last bit.
	for site, collected := range j.collected {
		if collected {
			reward += p.Sites[site].Reward
		}
	}
	return reward, length, nil
}

// Evaluate measures a route and lists what it collects. The tour owns a copy of the route.
func (j *Judge) Evaluate(route Route) (Tour, error) {
	reward, length, err := j.Measure(route)
	if err != nil {
		return Tour{}, err
	}
	slices.SortFunc(j.passes, func(a, b pass) int { return cmp.Or(cmp.Compare(a.at, b.at), a.site-b.site) })
	collected := make([]int, len(j.passes))
	for i, pass := range j.passes {
		collected[i] = pass.site
	}
	return Tour{Route: slices.Clone(route), Reward: reward, Length: length, Collected: collected}, nil
}

func (j *Judge) followLegs(route Route) (length float64, err error) {
	p := j.problem
	for i, stop := range route {
		if !stop.inRange() {
			return 0, fmt.Errorf("stop %d has the position (%g, %g), which is out of range", i+1, stop.X, stop.Y)
		}
		if stop.Site != NoSite && !p.hasSite(stop.Site) {
			return 0, errUnknownSite(i)
		}
	}
	if route[0].DistanceTo(p.Sites[p.Start].Point) > p.Tolerance() {
		return 0, p.errWrongStart()
	}
	if route[len(route)-1].DistanceTo(p.Sites[p.End].Point) > p.Tolerance() {
		return 0, p.errWrongEnd()
	}
	j.disks.restore()
	for i := range len(route) - 1 {
		from, to := route[i].Point, route[i+1].Point
		length += from.DistanceTo(to)
		j.passes = j.disks.take(newLeg(from, to), float64(i), j.passes)
	}
	for _, pass := range j.passes {
		j.collected[pass.site] = true
	}
	return length, nil
}

func (j *Judge) followStops(route Route) (length float64, err error) {
	p := j.problem
	last := len(route) - 1
	if route[0].Site != p.Start {
		return 0, p.errWrongStart()
	}
	if route[last].Site != p.End {
		return 0, p.errWrongEnd()
	}
	for i := 1; i <= last; i++ {
		site := route[i].Site
		if !p.hasSite(site) {
			return 0, errUnknownSite(i)
		}
		length += p.Metric.Distance(route[i-1].Site, site)
		if i == last {
			break
		}
		if j.collected[site] {
			return 0, fmt.Errorf("the route visits site %q twice", p.SiteID(site))
		}
		j.collected[site] = true
		j.passes = append(j.passes, pass{site, float64(i)})
	}
	return length, nil
}

func errUnknownSite(stop int) error {
	return fmt.Errorf("stop %d names no site of the problem", stop+1)
}

func (p *Problem) errWrongStart() error {
	return fmt.Errorf("the route does not begin at the start, site %q", p.SiteID(p.Start))
}

func (p *Problem) errWrongEnd() error {
	return fmt.Errorf("the route does not finish at the end, site %q", p.SiteID(p.End))
}
