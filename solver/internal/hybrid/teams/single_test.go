package teams

import (
	"math"
	"slices"
	"testing"

	"orienteer/solver/internal/hybrid/points"
	"orienteer/solver/internal/hybrid/rng"
	"orienteer/solver/internal/optest"
	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// served is a field of 400 sites whose service times differ.
func served(budget, deadline float64) *op.Problem {
	p := optest.Uniform(1, 400, 0)
	p.Budget, p.Clock = budget, &op.Clock{Speed: 2, Deadline: deadline, Visits: make([]op.Visit, len(p.Sites))}
	for site := range p.Sites {
		p.Clock.Visits[site] = op.Visit{Service: 0.1 * float64(site%4), Close: op.Unlimited()}
	}
	return p
}

func walked(t *testing.T, p *op.Problem) (*finder, *plan) {
	f := newFinder(t.Context(), newModel(p))
	return f, firstPlan(t.Context(), f, 1, rng.New(1, 0))
}

func TestAVehiclesProblemMeasuresTheLimitThatBinds(t *testing.T) {
	for name, c := range map[string]struct {
		problem *op.Problem
		limit   float64
		measure func(op.Tour) float64
	}{
		"a deadline":         {served(op.Unlimited(), 60), 60, op.Tour.Duration},
		"an earlier one":     {served(500, 60), 60, op.Tour.Duration},
		"a shorter budget":   {served(80, 500), 80, func(t op.Tour) float64 { return t.Length }},
		"the budget, always": {served(80, op.Unlimited()), 80, func(t op.Tour) float64 { return t.Length }},
	} {
		f, example := walked(t, c.problem)
		single, route := f.vehicleProblem(example, func(int32) bool { return true }), f.routesOf(example)[0]
		tour, _ := c.problem.Evaluate(route)
		if got, err := single.Evaluate(route); err != nil || single.Budget != c.limit || math.Abs(got.Length-c.measure(tour)) > 1e-9 {
			t.Errorf("%s: %g of %g, want %g of %g (%v)", name, got.Length, single.Budget, c.measure(tour), c.limit, err)
		}
	}
}

func TestAVehiclesProblemHasOnlyTheOpenSites(t *testing.T) {
	p := optest.Uniform(1, 10, 0)
	p.Vehicles, p.Budget, p.Required = 2, 100, []int{3, 4}
	f, example := walked(t, p)
	single := f.vehicleProblem(example, func(v int32) bool { return f.nodes[v].site%2 == 1 })
	if !slices.Equal(single.Skipped, []int{2, 4, 6, 8}) || !slices.Equal(single.Required, []int{3}) || single.Vehicles != 1 {
		t.Errorf("%d vehicles skip %v and require %v", single.Vehicles, single.Skipped, single.Required)
	}
}

func TestSectorsShareAPlanEvenly(t *testing.T) {
	const vehicles = 4
	p := optest.Uniform(1, 2000, 0)
	p.Vehicles, p.Budget = vehicles, 200
	f, example := walked(t, p)
	sectorOf, counts := f.sectors(example, 0.3), make([]int, vehicles)
	for v, hits := range example.hits {
		counts[sectorOf[v]] += int(hits)
	}
	if slices.Max(counts) > slices.Min(counts)*4/3 {
		t.Errorf("the sectors hold %v of the stops", counts)
	}
}

// inSectors is a decomposition for four vehicles, at the start of its first round with sectors.
func inSectors(t *testing.T, required ...int) *decomposition {
	p := optest.Uniform(1, 2000, 0)
	p.Vehicles, p.Budget, p.Required = 4, 200, required
	f, first := walked(t, p)
	d := newDecomposition(f, first, search.Config{Problem: p, Threads: 1}, Simpler{Single: points.New})
	d.round = 1
	d.begin(rebuilding)
	return d
}

func TestAVehicleIsRebuiltWithinItsSector(t *testing.T) {
	d := inSectors(t)
	for d.vehicle == 0 {
		d.Epoch(t.Context())
	}
	stops := d.draft.routes[0].stops
	if inner := stops[1 : len(stops)-1]; len(inner) < 50 || slices.ContainsFunc(inner, func(s stop) bool { return d.sectorOf[s.node] != 0 }) {
		t.Errorf("the route has %d stops, or leaves its sector", len(inner))
	}
}

func TestADraftThatLacksRequiredSitesIsNotShown(t *testing.T) {
	d := inSectors(t, 1, 2, 3, 4, 5, 6)
	d.Epoch(t.Context())
	if current, err := op.NewJudge(d.problem).Score(d.Current()); err != nil || current.Shortfall > 0 {
		t.Errorf("%+v, %v", current, err)
	}
}
