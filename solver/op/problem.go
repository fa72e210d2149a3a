// Package op states the orienteering problem and the rules that a route must obey.
package op

import (
	"errors"
	"fmt"
	"math"
)

// MaxMagnitude bounds coordinates, radii, rewards and budgets, so that their squares and sums stay finite.
const MaxMagnitude = 1e100

// Site is a place with a reward.
type Site struct {
	ID string
	Point
	Reward float64 // zero or more
	Radius float64 // zero or more; passing this close collects the reward
}

// Metric measures the leg between two sites, given as indices, when it is not a straight line in the plane.
// The triangle inequality may fail. A Metric must be safe for concurrent use.
type Metric interface {
	Name() string
	// Distance is zero from a site to itself, and never negative.
	Distance(from, to int) float64
	// Symmetric reports whether every leg is as long one way as the other.
	Symmetric() bool
}

// Positions says what the points of a problem's sites stand for.
type Positions int

const (
	// Plane positions are coordinates in the unit of the budget, or in a fixed multiple of it under a Metric.
	Plane Positions = iota
	// Mapped positions come with the data but only picture the Metric: degrees, or display coordinates.
	Mapped
	// Embedded positions were derived from a distance matrix, for drawing.
	Embedded
)

// Problem asks for the route from Start to End, no longer than Budget, that collects the most reward.
// Solvers only read it, so many may share one.
type Problem struct {
	Sites      []Site
	Start, End int // indices into Sites; equal for a closed tour
	Budget     float64
	Metric     Metric // nil means exact distances in the plane
	Positions  Positions
}

// NoRouteError reports a budget that does not cover the direct leg from the start to the end.
type NoRouteError struct {
	Budget, Distance float64
}

func (e *NoRouteError) Error() string {
	budget, distance := distinguish(e.Budget, e.Distance)
	return fmt.Sprintf("no route: the budget is %s, but the start and the end are %s apart", budget, distance)
}

// Validate names the first thing that makes the problem meaningless, or returns a *NoRouteError.
func (p *Problem) Validate() error {
	if p == nil || len(p.Sites) == 0 {
		return errors.New("the problem has no sites")
	}
	if !p.hasSite(p.Start) || !p.hasSite(p.End) {
		return fmt.Errorf("the start (%d) and the end (%d) must be indices of the %d sites", p.Start, p.End, len(p.Sites))
	}
	if !isAmount(p.Budget) {
		return fmt.Errorf("the budget is %g, but must be from 0 to %g", p.Budget, MaxMagnitude)
	}
	for i, site := range p.Sites {
		if err := p.validateSite(site); err != nil {
			return fmt.Errorf("site %q: %w", p.SiteID(i), err)
		}
	}
	if direct := p.Distance(p.Start, p.End); direct > p.Budget+p.Tolerance() {
		return &NoRouteError{Budget: p.Budget, Distance: direct}
	}
	return nil
}

func (p *Problem) validateSite(site Site) error {
	switch {
	case !site.inRange():
		return fmt.Errorf("the position (%g, %g) is out of range", site.X, site.Y)
	case !isAmount(site.Reward):
		return fmt.Errorf("the reward is %g, but must be from 0 to %g", site.Reward, MaxMagnitude)
	case !isAmount(site.Radius):
		return fmt.Errorf("the radius is %g, but must be from 0 to %g", site.Radius, MaxMagnitude)
	case site.Radius > 0 && p.Metric != nil:
		return fmt.Errorf("a radius needs plane distances, not %s", p.Metric.Name())
	}
	return nil
}

// Tolerance is what the rules allow on a route's length and on a site's radius.
func (p *Problem) Tolerance() float64 { return 1e-9 * max(1, p.Budget) }

// Distance measures the leg between the centres of two sites.
func (p *Problem) Distance(from, to int) float64 {
	if p.Metric != nil {
		return p.Metric.Distance(from, to)
	}
	return p.Sites[from].DistanceTo(p.Sites[to].Point)
}

// SiteID is the site's own ID, or else its position counted from 1.
func (p *Problem) SiteID(site int) string {
	if id := p.Sites[site].ID; id != "" {
		return id
	}
	return fmt.Sprint(site + 1)
}

// IsTerminal reports whether the site is the start or the end, whose radius does not count.
func (p *Problem) IsTerminal(site int) bool { return site == p.Start || site == p.End }

// HasRadii reports whether any site can be collected from a distance.
func (p *Problem) HasRadii() bool {
	for i, site := range p.Sites {
		if site.Radius > 0 && !p.IsTerminal(i) {
			return true
		}
	}
	return false
}

// TotalReward is the reward of all the sites together.
func (p *Problem) TotalReward() float64 {
	total := 0.0
	for _, site := range p.Sites {
		total += site.Reward
	}
	return total
}

func (p *Problem) hasSite(site int) bool { return site >= 0 && site < len(p.Sites) }

// isAmount is false for NaN too.
func isAmount(v float64) bool { return v >= 0 && v <= MaxMagnitude }

// distinguish formats two numbers with three decimals, or with more when that would make them look equal.
func distinguish(a, b float64) (string, string) {
	short := func(v float64) string { return fmt.Sprintf("%.12g", math.Round(v*1000)/1000) }
	if short(a) != short(b) {
		return short(a), short(b)
	}
	return fmt.Sprint(a), fmt.Sprint(b)
}
