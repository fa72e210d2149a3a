// Package instances is the catalogue of problems: those built in, the user's library, and files.
package instances

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"orienteer/instances/internal/field"
	"orienteer/instances/internal/geo"
	"orienteer/instances/internal/reference"
	"orienteer/solver/op"
)

// Instance is a set of sites with what is known about it. It does not change once opened, so it can be shared.
type Instance struct {
	Name    string
	Summary string // one line on what it is and where it is from
	// Source opens it again: a catalogue name or an absolute path. It is empty for standard input.
	Source string
	// Fingerprint identifies the sites, their ends and their metric, whatever the budget and the file's layout.
	Fingerprint string
	Budgets     []float64 // the standard ones, rising
	Notes       []string  // what the user should know about how the file was read
	Ends        Ends      // as given when it was opened
	Columns     Columns   // as given when it was opened
	// RewardCandidates are the numeric columns of a file in which no column was known to hold the reward.
	RewardCandidates []string

	base       op.Problem // with the default budget, if hasBudget
	hasBudget  bool
	names      []string // of the sites, where they differ from the ids; else nil
	mission    field.MissionColumns
	benchmarks []reference.Benchmark        // those with its fingerprint
	unit       float64                      // of lengths, in metres; 0 if unknown
	degrees    func() *Instance             // the reading of x and y as degrees, if they look like them; see For
	projection *geo.Projection              // nil unless geographic
	written    func() map[op.Point]op.Point // the file's coordinates of each site; nil if they are its Point
}

// Settings are the user's choices for an instance. Nil leaves the instance's own value.
type Settings struct {
	Budget *float64
	Radius *float64 // for every site but the start and the end
}

// ErrNoBudget reports an instance that has no budget of its own and was given none.
var ErrNoBudget = errors.New("the instance has no budget")

// Base is the instance as it was read, for drawing. Its budget may be missing, and its sites are shared: read only.
func (in *Instance) Base() *op.Problem {
	base := in.base
	return &base
}

// DefaultBudget is the budget used when none is given.
func (in *Instance) DefaultBudget() (budget float64, ok bool) { return in.base.Budget, in.hasBudget }

// DefaultRadius is the sites' own radius. If they differ it is the largest, and uniform is false.
func (in *Instance) DefaultRadius() (radius float64, uniform bool) {
	least := math.Inf(1)
	for i, site := range in.base.Sites {
		if !in.base.IsTerminal(i) {
			least, radius = min(least, site.Radius), max(radius, site.Radius)
		}
	}
	return radius, least >= radius
}

// Problem applies the settings. The notes say what they changed beyond the obvious. The problem may still have
// no route, which Validate and the solvers report.
func (in *Instance) Problem(settings Settings) (problem *op.Problem, notes []string, err error) {
	problem = in.Base()
	if settings.Budget != nil {
		problem.Budget = *settings.Budget
	} else if !in.hasBudget {
		return nil, nil, fmt.Errorf("%s: %w", in.Name, ErrNoBudget)
	}
	if settings.Radius == nil {
		return problem, nil, nil
	}
	if problem.Metric != nil && *settings.Radius > 0 {
		if problem.Positions != op.Plane {
			return nil, nil, fmt.Errorf("%s: a radius needs plane coordinates, and this %s instance has none",
				in.Name, problem.Metric.Name())
		}
		notes = append(notes, noteOnLeaving(problem.Metric))
		problem.Metric = nil
	}
	problem.Sites = slices.Clone(problem.Sites)
	for i := range problem.Sites {
		if !problem.IsTerminal(i) {
			problem.Sites[i].Radius = *settings.Radius
		}
	}
	return problem, notes, nil
}

// noteOnLeaving says how plane distances differ from a metric's, since the same budget then buys another route.
func noteOnLeaving(metric op.Metric) string {
	effect := "no longer rounded as in " + metric.Name()
	switch metric.Name() {
	case "ATT": // which divides by the root of 10
		effect = "about 3.16 times as long as ATT's, so the same budget collects far less"
	case "MAN_2D":
		effect = "up to 29% shorter than MAN_2D's"
	case "MAX_2D":
		effect = "up to 41% longer than MAX_2D's"
	}
	return fmt.Sprintf("with a radius, distances are plain Euclidean, %s; radius 0 keeps %s", effect, metric.Name())
}
