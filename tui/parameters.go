package tui

import (
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"time"

	"orienteer/instances"
	"orienteer/solver"
	"orienteer/solver/op"
	"orienteer/solver/study"
	"orienteer/tui/internal/session"
	"orienteer/tui/internal/subject"
)

// parameters are what the user can change about a run.
type parameters struct {
	instances.Settings
	options solver.Options
}

// parameterRow is one line of the Parameters pane. Its functions may leave the options invalid, which the caller checks.
type parameterRow struct {
	name    string
	applies func(solver.Algorithm) bool // nil means always
	show    func(p parameters, in *instances.Instance) string
	step    func(p *parameters, in *instances.Instance, step int)
	parse   func(p *parameters, in *instances.Instance, typed string) error
}

// The rows that every algorithm has, and that have keys of their own.
const (
	algorithmRow = iota
	budgetRow
	radiusRow
	seedRow
)

// automatic is shown for a value that the algorithm or the instance chooses, and typed to leave it to them again.
const automatic = "auto"

// ownRadii is shown and typed for the radii that the sites have in their file.
const ownRadii = "own"

var (
	epochSteps = []int{0, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000}
	timeSteps  = []time.Duration{
		0, 100 * time.Millisecond, 250 * time.Millisecond, time.Second, 2 * time.Second, 5 * time.Second,
		10 * time.Second, 30 * time.Second, time.Minute, 5 * time.Minute,
	}
)

var parameterRows = []parameterRow{
	algorithmRow: {
		name: "algorithm",
		show: func(p parameters, _ *instances.Instance) string { return p.options.Algorithm },
		step: func(p *parameters, _ *instances.Instance, step int) {
			p.setAlgorithm(cycle(algorithmNames(), p.options.Algorithm, step))
		},
		parse: func(p *parameters, _ *instances.Instance, typed string) error { p.setAlgorithm(typed); return nil },
	},
	budgetRow: {
		name: "budget", show: showBudget, step: stepBudget,
		parse: func(p *parameters, in *instances.Instance, typed string) error {
			return parseLength(&p.Budget, in, typed)
		},
	},
	radiusRow: {
		name: "radius", show: showRadius, step: stepRadius,
		parse: func(p *parameters, in *instances.Instance, typed string) error {
			return parseLength(&p.Radius, in, typed)
		},
	},
	seedRow: {
		name: "seed",
		show: func(p parameters, _ *instances.Instance) string { return fmt.Sprint(p.options.Seed) },
		step: func(p *parameters, _ *instances.Instance, step int) {
			if step > 0 || p.options.Seed > 0 {
				p.options.Seed += uint64(step)
			}
		},
		parse: func(p *parameters, _ *instances.Instance, typed string) (err error) {
			if p.options.Seed, err = strconv.ParseUint(typed, 10, 64); err != nil {
				return fmt.Errorf("%q is no seed: type a whole number from 0", typed)
			}
			return nil
		},
	},
	limitRow("epochs", nil, epochSteps, strconv.Atoi, "a whole number", func(p *parameters) *int { return &p.options.Epochs }),
	limitRow("time", nil, timeSteps, time.ParseDuration, "a time such as 500ms or 2m",
		func(p *parameters) *time.Duration { return &p.options.TimeLimit }),
	limitRow("threads", func(a solver.Algorithm) bool { return a.Parallel }, threadSteps(), strconv.Atoi, "a whole number",
		func(p *parameters) *int { return &p.options.Threads }),
	somRow("gain", []float64{0.5, 1, 2, 5, 10, 20, 50, 100}, func(o *solver.SOMOptions) *float64 { return &o.Gain }),
	somRow("learn rate", []float64{0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1},
		func(o *solver.SOMOptions) *float64 { return &o.LearningRate }),
	somRow("gain decay", []float64{0, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5}, func(o *solver.SOMOptions) *float64 { return &o.GainDecay }),
}

// rows are those that apply to the chosen algorithm.
func (p parameters) rows() []parameterRow {
	algorithm, _ := solver.Lookup(p.options.Algorithm) // only valid parameters are kept
	return slices.DeleteFunc(slices.Clone(parameterRows), func(r parameterRow) bool { return r.applies != nil && !r.applies(algorithm) })
}

// setAlgorithm forgets the epochs, which mean a different amount of work to each algorithm.
func (p *parameters) setAlgorithm(name string) {
	if name != p.options.Algorithm {
		p.options.Algorithm, p.options.Epochs = name, 0
	}
}

func (p parameters) validate() error {
	if err := p.options.SOM.Validate(); err != nil {
		return err
	}
	return p.options.Validate()
}

// limitRow is for a value whose zero leaves the choice to the algorithm.
func limitRow[T int | time.Duration](
	name string, applies func(solver.Algorithm) bool, steps []T, parse func(string) (T, error), wanted string, field func(*parameters) *T,
) parameterRow {
	return parameterRow{
		name: name, applies: applies,
		show: func(p parameters, _ *instances.Instance) string {
			if *field(&p) == 0 {
				return automatic
			}
			return fmt.Sprint(*field(&p))
		},
		step: func(p *parameters, _ *instances.Instance, step int) { *field(p) = climb(steps, *field(p), step) },
		parse: func(p *parameters, _ *instances.Instance, typed string) (err error) {
			if *field(p), err = parse(typed); err != nil && typed != automatic {
				return fmt.Errorf("cannot read %q: type %s, or %s", typed, wanted, automatic)
			}
			return nil
		},
	}
}

func somRow(name string, steps []float64, field func(*solver.SOMOptions) *float64) parameterRow {
	return parameterRow{
		name: name, applies: func(a solver.Algorithm) bool { return a.UsesSOM },
		show: func(p parameters, _ *instances.Instance) string { return fmt.Sprint(*field(&p.options.SOM)) },
		step: func(p *parameters, _ *instances.Instance, step int) {
			*field(&p.options.SOM) = climb(steps, *field(&p.options.SOM), step)
		},
		parse: func(p *parameters, _ *instances.Instance, typed string) (err error) {
			if *field(&p.options.SOM), err = strconv.ParseFloat(typed, 64); err != nil {
				return fmt.Errorf("%q is not a number", typed)
			}
			return nil
		},
	}
}

func threadSteps() []int {
	steps := []int{0}
	for threads := 1; threads <= min(runtime.NumCPU(), solver.MaxThreads); threads *= 2 {
		steps = append(steps, threads)
	}
	return steps
}

// algorithmNames begins with the one that the explorer opens on, so that one step leads to the default of solve.
func algorithmNames() []string {
	names := []string{session.WatchedAlgorithm}
	for _, algorithm := range solver.Algorithms() {
		if algorithm.Name != names[0] {
			names = append(names, algorithm.Name)
		}
	}
	return names
}

func parseLength(field **float64, in *instances.Instance, typed string) error {
	if typed == automatic || typed == ownRadii {
		*field = nil
		return nil
	}
	length, err := in.ParseLength(typed)
	*field = &length
	return err
}

func (p parameters) budget(in *instances.Instance) (float64, bool) {
	if p.Budget != nil {
		return *p.Budget, true
	}
	return in.DefaultBudget()
}

func showBudget(p parameters, in *instances.Instance) string {
	if budget, ok := p.budget(in); ok {
		return in.FormatLength(budget)
	}
	return "none"
}

func showRadius(p parameters, in *instances.Instance) string {
	if p.Radius != nil {
		return in.FormatLength(*p.Radius)
	}
	if radius, uniform := in.DefaultRadius(); uniform {
		return in.FormatLength(radius)
	}
	return ownRadii
}

// stepBudget goes through the standard budgets, and beyond them by about a tenth.
func stepBudget(p *parameters, in *instances.Instance, step int) {
	budget, ok := p.budget(in)
	next := climb(in.Budgets, budget, step)
	switch {
	case next != budget && len(in.Budgets) > 1:
	case !ok || budget == 0:
		next = suggestedBudget(in)
	default:
		next = stepped(budget, roundStep(budget/10), step)
	}
	p.Budget = &next
}

func stepRadius(p *parameters, in *instances.Instance, step int) {
	radius, _ := in.DefaultRadius()
	if p.Radius != nil {
		radius = *p.Radius
	}
	radius = stepped(radius, roundStep(siteSpacing(in)/5), step)
	p.Radius = &radius
}

// sketch is the problem for drawing, which needs no budget.
func (p parameters) sketch(in *instances.Instance) (*op.Problem, error) {
	budget, _ := p.budget(in)
	problem, _, err := in.Problem(instances.Settings{Budget: &budget, Radius: p.Radius})
	return problem, err
}

// subject is the instance for a sweep, in which these settings hold wherever no axis replaces them.
func (p parameters) subject(in *instances.Instance) study.Subject {
	s := subject.Of(in)
	if p.Budget != nil {
		s.Budgets = []float64{*p.Budget}
	}
	if p.Radius != nil {
		s.Radius = p.Radius
	}
	return s
}
