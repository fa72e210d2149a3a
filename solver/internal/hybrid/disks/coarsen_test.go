package disks_test

import (
	"math/rand/v2"
	"testing"

	"orienteer/solver/internal/hybrid"
	"orienteer/solver/internal/hybrid/disks"
	"orienteer/solver/internal/optest"
	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// clustered has a budget for some of its twelve clusters.
func clustered(sites int, radius, budget float64) *op.Problem {
	p, random := optest.Uniform(1, sites, radius), rand.New(rand.NewPCG(1, 1))
	var centres [12]op.Point
	for i := range centres {
		centres[i] = op.Point{X: 800 * random.Float64(), Y: 800 * random.Float64()}
	}
	for i := range p.Sites {
		centre := centres[i%len(centres)]
		p.Sites[i].Point = op.Point{X: centre.X + 30*random.NormFloat64(), Y: centre.Y + 30*random.NormFloat64()}
	}
	p.Budget = budget
	return p
}

func TestCoarseningFindsBetterGroundThanAnnealingAlone(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
	for name, c := range map[string]struct {
		problem *op.Problem
		epochs  int
		gain    float64
	}{
		"a population": {clustered(4800, 1.8, 7000), 60, 1.05},
		"regions":      {clustered(9600, 1.3, 10000), 260, 1.03},
	} {
		config := search.Config{Problem: c.problem, Seed: 1, Threads: 1}
		alone := scores(t, c.problem, disks.New(config, func(float64, []float64) search.Search { return nil }), c.epochs)
		coarsened := scores(t, c.problem, hybrid.New(config), c.epochs)
		if got, without := coarsened[c.epochs-1].Reward, alone[c.epochs-1].Reward; got < c.gain*without {
			t.Errorf("%s: %g with coarsening, and %g without", name, got, without)
		}
	}
}

func TestCoarseningKeepsRequiredSitesAndAFreeEnd(t *testing.T) {
	const epochs = 280 // past the hand-over
	p := clustered(2400, 2.5, 4500)
	p.FreeEnd, p.End, p.Required = true, p.Start, []int{100, 201, 302}
	best := scores(t, p, hybrid.New(search.Config{Problem: p, Seed: 1, Threads: 2}), epochs)
	if last := best[epochs-1]; last.Shortfall > 0 {
		t.Errorf("a required site is left out: %+v", last)
	}
}
