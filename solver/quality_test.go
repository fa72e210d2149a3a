package solver_test

import (
	"testing"

	"orienteer/instances"
	"orienteer/solver"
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
