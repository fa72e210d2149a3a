package runs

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

// Setup is an instance with all that the user can change about a run on it.
type Setup struct {
	Instance *instances.Instance
	instances.Settings
	Options solver.Options
}

// ParameterRow is one line of the Parameters pane. Its functions may leave the options invalid, which the caller checks.
type ParameterRow struct {
	Name    string
	Applies func(solver.Algorithm) bool // nil means always
	Show    func(p Setup) string
	Step    func(p *Setup, step int)
	Parse   func(p *Setup, typed string) error
}

// The rows that every algorithm has, and that have keys of their own.
const (
	AlgorithmRow = iota
	BudgetRow
	RadiusRow
	SeedRow
)

// automatic is shown for a value that the algorithm or the instance chooses, and typed to leave it to them again.
const automatic = "auto"

// OwnRadii is shown and typed for the radii that the sites have in their file.
const OwnRadii = "own"

var (
	epochSteps = []int{0, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000}
	timeSteps  = []time.Duration{
		0, 100 * time.Millisecond, 250 * time.Millisecond, time.Second, 2 * time.Second, 5 * time.Second,
		10 * time.Second, 30 * time.Second, time.Minute, 5 * time.Minute,
	}
)

var ParameterRows = []ParameterRow{
	AlgorithmRow: {
		Name: "algorithm",
		Show: func(p Setup) string { return p.Options.Algorithm },
		Step: func(p *Setup, step int) {
			p.SetAlgorithm(Cycle(AlgorithmNames(), p.Options.Algorithm, step))
		},
		Parse: func(p *Setup, typed string) error { p.SetAlgorithm(typed); return nil },
	},
	BudgetRow: {
		Name: "budget", Show: showBudget, Step: stepBudget,
		Parse: func(p *Setup, typed string) error {
			return parseLength(&p.Budget, p.Instance, typed)
		},
	},
	RadiusRow: {
		Name: "radius", Show: showRadius, Step: stepRadius,
		Parse: func(p *Setup, typed string) error {
			return parseLength(&p.Radius, p.Instance, typed)
		},
	},
	SeedRow: {
		Name: "seed",
		Show: func(p Setup) string { return fmt.Sprint(p.Options.Seed) },
		Step: func(p *Setup, step int) {
			if step > 0 || p.Options.Seed > 0 {
				p.Options.Seed += uint64(step)
			}
		},
		Parse: func(p *Setup, typed string) (err error) {
			if p.Options.Seed, err = strconv.ParseUint(typed, 10, 64); err != nil {
				return fmt.Errorf("%q is no seed: type a whole number from 0", typed)
			}
			return nil
		},
	},
	limitRow("epochs", nil, epochSteps, strconv.Atoi, "a whole number", func(p *Setup) *int { return &p.Options.Epochs }),
	limitRow("time", nil, timeSteps, time.ParseDuration, "a time such as 500ms or 2m",
		func(p *Setup) *time.Duration { return &p.Options.TimeLimit }),
	limitRow("threads", func(a solver.Algorithm) bool { return a.Parallel }, threadSteps(), strconv.Atoi, "a whole number",
		func(p *Setup) *int { return &p.Options.Threads }),
	somRow("gain", []float64{0.5, 1, 2, 5, 10, 20, 50, 100}, func(o *solver.SOMOptions) *float64 { return &o.Gain }),
	somRow("learn rate", []float64{0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1},
		func(o *solver.SOMOptions) *float64 { return &o.LearningRate }),
	somRow("gain decay", []float64{0, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5}, func(o *solver.SOMOptions) *float64 { return &o.GainDecay }),
}

// Rows are those that apply to the chosen algorithm.
func (p Setup) Rows() []ParameterRow {
	algorithm, _ := solver.Lookup(p.Options.Algorithm) // only valid parameters are kept
	return slices.DeleteFunc(slices.Clone(ParameterRows), func(r ParameterRow) bool { return r.Applies != nil && !r.Applies(algorithm) })
}

// SetAlgorithm forgets the epochs, which mean a different amount of work to each algorithm.
func (p *Setup) SetAlgorithm(name string) {
	if name != p.Options.Algorithm {
		p.Options.Algorithm, p.Options.Epochs = name, 0
	}
}

func (p Setup) Validate() error {
	if err := p.Options.SOM.Validate(); err != nil {
		return err
	}
	return p.Options.Validate()
}

// limitRow is for a value whose zero leaves the choice to the algorithm.
func limitRow[T int | time.Duration](
	name string, applies func(solver.Algorithm) bool, steps []T, parse func(string) (T, error), wanted string, field func(*Setup) *T,
) ParameterRow {
	return ParameterRow{
		Name: name, Applies: applies,
		Show: func(p Setup) string {
			if *field(&p) == 0 {
				return automatic
			}
			return fmt.Sprint(*field(&p))
		},
		Step: func(p *Setup, step int) { *field(p) = Climb(steps, *field(p), step) },
		Parse: func(p *Setup, typed string) (err error) {
			if *field(p), err = parse(typed); err != nil && typed != automatic {
				return fmt.Errorf("cannot read %q: type %s, or %s", typed, wanted, automatic)
			}
			return nil
		},
	}
}

func somRow(name string, steps []float64, field func(*solver.SOMOptions) *float64) ParameterRow {
	return ParameterRow{
		Name: name, Applies: func(a solver.Algorithm) bool { return a.UsesSOM },
		Show: func(p Setup) string { return fmt.Sprint(*field(&p.Options.SOM)) },
		Step: func(p *Setup, step int) {
			*field(&p.Options.SOM) = Climb(steps, *field(&p.Options.SOM), step)
		},
		Parse: func(p *Setup, typed string) (err error) {
			if *field(&p.Options.SOM), err = strconv.ParseFloat(typed, 64); err != nil {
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

// AlgorithmNames begins with the one that the explorer opens on, so that one step leads to the default of solve.
func AlgorithmNames() []string {
	names := []string{session.WatchedAlgorithm}
	for _, algorithm := range solver.Algorithms() {
		if algorithm.Name != names[0] {
			names = append(names, algorithm.Name)
		}
	}
	return names
}

func parseLength(field **float64, in *instances.Instance, typed string) error {
	if typed == automatic || typed == OwnRadii {
		*field = nil
		return nil
	}
	length, err := in.ParseLength(typed)
	*field = &length
	return err
}

func (p Setup) EffectiveBudget() (float64, bool) {
	if p.Budget != nil {
		return *p.Budget, true
	}
	return p.Instance.DefaultBudget()
}

func showBudget(p Setup) string {
	if budget, ok := p.EffectiveBudget(); ok {
		return p.Instance.FormatLength(budget)
	}
	return "none"
}

func showRadius(p Setup) string {
	if p.Radius != nil {
		return p.Instance.FormatLength(*p.Radius)
	}
	if radius, uniform := p.Instance.DefaultRadius(); uniform {
		return p.Instance.FormatLength(radius)
	}
	return OwnRadii
}

// stepBudget goes through the standard budgets, and beyond them by about a tenth.
func stepBudget(p *Setup, step int) {
	budget, ok := p.EffectiveBudget()
	next := Climb(p.Instance.Budgets, budget, step)
	switch {
	case next != budget && len(p.Instance.Budgets) > 1:
	case !ok || budget == 0:
		next = SuggestedBudget(p.Instance)
	default:
		next = Stepped(budget, RoundStep(budget/10), step)
	}
	p.Budget = &next
}

func stepRadius(p *Setup, step int) {
	radius, _ := p.Instance.DefaultRadius()
	if p.Radius != nil {
		radius = *p.Radius
	}
	radius = Stepped(radius, RoundStep(SiteSpacing(p.Instance)/5), step)
	p.Radius = &radius
}

// Sketch is the problem for drawing, which needs no budget.
func (p Setup) Sketch() (*op.Problem, error) {
	budget, _ := p.EffectiveBudget()
	problem, _, err := p.Instance.Problem(instances.Settings{Budget: &budget, Radius: p.Radius})
	return problem, err
}

// Subject is the instance for a sweep, in which these settings hold wherever no axis replaces them.
func (p Setup) Subject() study.Subject {
	s := subject.Of(p.Instance)
	if p.Budget != nil {
		s.Budgets = []float64{*p.Budget}
	}
	if p.Radius != nil {
		s.Radius = p.Radius
	}
	return s
}
