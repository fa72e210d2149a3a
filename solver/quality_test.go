package solver_test

import (
	"strings"
	"testing"

	"orienteer/instances"
	"orienteer/solver"
	"orienteer/solver/internal/optest"
	"orienteer/solver/op"
)

// floor is the least that an algorithm must collect, as a share of the best known, on average over its cases.
type floor struct {
	epochs        int
	points, disks float64
}

// The floors lie a little under what seeds 1 to 6 give, so that they catch a broken part and not bad luck.
var floors = map[string]floor{
	"hybrid": {epochs: 3, points: 0.993, disks: 0.99},
	"exact":  {epochs: 3, points: 0.99, disks: 0.99},
	"som":    {epochs: 100, points: 0.9, disks: 0.79},
	"rb":     {points: 0.972, disks: 0.71},
	"cgw":    {points: 0.994, disks: 0.74},
	"gls":    {points: 0.992, disks: 0.74},
}

func builtIn(t testing.TB, name string, budget, radius float64) (p *op.Problem, bestKnown float64) {
	t.Helper()
	instance, err := instances.NewCatalogue("").Open(name, instances.Ends{})
	if err != nil {
		t.Fatal(err)
	}
	settings := instances.Settings{Budget: &budget, Radius: &radius}
	if p, _, err = instance.Problem(settings); err != nil {
		t.Fatal(err)
	}
	bestKnown, ok := instance.BestKnown(settings)
	if !ok {
		t.Fatalf("%s has no best known reward at budget %g and radius %g", name, budget, radius)
	}
	return p, bestKnown
}

func meanShare(t *testing.T, options solver.Options, radius float64, budgets map[string][]float64) float64 {
	sum, count := 0.0, 0.0
	for name, budgets := range budgets {
		for _, budget := range budgets {
			p, bestKnown := builtIn(t, name, budget, radius)
			sum, count = sum+solve(t, p, options).Reward/bestKnown, count+1
		}
	}
	return sum / count
}

func TestEachAlgorithmKeepsItsQualityOnTheBuiltInSets(t *testing.T) {
	for _, algorithm := range solver.Algorithms() {
		t.Run(algorithm.Name, func(t *testing.T) {
			floor, ok := floors[algorithm.Name]
			if !ok {
				t.Fatal("the algorithm needs a row in floors")
			}
			options := solver.Options{Algorithm: algorithm.Name, Seed: 1, Epochs: floor.epochs, Threads: 1}
			points := meanShare(t, options, 0, map[string][]float64{"set64": {35, 50, 65, 75}, "set66": {40, 70, 95, 120}})
			disks := meanShare(t, options, 0.5, map[string][]float64{"set64": {45}, "set66": {60}})
			if points < floor.points || disks < floor.disks {
				t.Errorf("it collects %.4f of the best known without radii and %.4f with them, but its floors are %+v", points, disks, floor)
			}
		})
	}
}

func TestTheDefaultProvesADozenSitesInOneEpoch(t *testing.T) {
	p := optest.Uniform(1, 13, 0)
	p.Budget *= 2
	want, _ := optest.Optimum(p)
	if got := solve(t, p, solver.Options{}); !got.Proved || got.Epochs != 1 || got.Reward != want.Reward || *got.Bound != want.Reward {
		t.Errorf("got %+v, want a proof of %g", got, want.Reward)
	}
}

func TestExactProvesTheBestKnownAndItsBoundOnlyFalls(t *testing.T) {
	p, bestKnown := builtIn(t, "set66", 50, 0)
	last, fractions := p.TotalReward(), 0
	result := solve(t, p, solver.Options{Algorithm: "exact", Observe: func(progress solver.Progress) {
		bound, ok := progress.Bound()
		if !ok || bound > last || bound < bestKnown {
			t.Fatalf("epoch %d: the bound went from %g to %g, and a route collects %g", progress.Epoch, last, bound, bestKnown)
		}
		for _, edge := range progress.Relaxation() {
			if edge.Share < 0.99 {
				fractions++
			}
		}
		last = bound
	}})
	if !result.Proved || result.Reward != bestKnown || fractions == 0 {
		t.Errorf("reward %g of %g, stopped by %s, after showing %d fractional edges", result.Reward, bestKnown, result.Stopped, fractions)
	}
}

func TestExactRefusesByName(t *testing.T) {
	team, timed, large := optest.Uniform(1, 20, 0), optest.Uniform(1, 20, 0), optest.Uniform(1, 2001, 0)
	team.Vehicles, timed.Clock = 2, &op.Clock{Speed: 1, Deadline: 5}
	for cause, p := range map[string]*op.Problem{
		"several vehicles": team, "a clock": timed, "differ each way": optest.Distorted(4, 20), "up to 2000 sites": large,
	} {
		if _, err := solver.Solve(t.Context(), p, solver.Options{Algorithm: "exact"}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %q, got %v", cause, err)
		}
	}
}
