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

// clustered has a budget for some of its twelve clusters, and a route too long to be annealed whole.
func clustered() *op.Problem {
	p, random := optest.Uniform(1, 2400, 2.5), rand.New(rand.NewPCG(1, 1))
	var centres [12]op.Point
	for i := range centres {
		centres[i] = op.Point{X: 800 * random.Float64(), Y: 800 * random.Float64()}
	}
	for i := range p.Sites {
		centre := centres[i%len(centres)]
		p.Sites[i].Point = op.Point{X: centre.X + 30*random.NormFloat64(), Y: centre.Y + 30*random.NormFloat64()}
	}
	p.Budget = 4500
	return p
}

func TestCoarseningFindsBetterGroundThanAnnealingAlone(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
	const epochs = 200
	config := search.Config{Problem: clustered(), Seed: 1, Threads: 1}
	alone := scores(t, config.Problem, disks.New(config, func(float64, []float64) search.Search { return nil }), epochs)
	coarsened := scores(t, config.Problem, hybrid.New(config), epochs)
	if got, without := coarsened[epochs-1].Reward, alone[epochs-1].Reward; got < 1.05*without {
		t.Errorf("%g with coarsening, and %g without", got, without)
	}
}

func TestCoarseningKeepsRequiredSitesAndAFreeEnd(t *testing.T) {
	const epochs = 160
	p := clustered()
	p.FreeEnd, p.End, p.Required = true, p.Start, []int{100, 201, 302}
	best := scores(t, p, hybrid.New(search.Config{Problem: p, Seed: 1, Threads: 2}), epochs)
	if last := best[epochs-1]; last.Shortfall > 0 {
		t.Errorf("a required site is left out: %+v", last)
	}
}
