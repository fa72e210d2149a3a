package disks_test

import (
	"testing"

	"orienteer/solver/internal/hybrid"
	"orienteer/solver/internal/optest"
	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// withRadius runs the whole hybrid on a field whose sites are about 1 apart, and checks the routes of each epoch.
func withRadius(t *testing.T, sites int, radius float64, epochs int) (best op.Score, budget float64) {
	t.Helper()
	p := optest.Uniform(1, sites, radius)
	p.Budget = 0.3 * float64(sites)
	s, judge := hybrid.New(search.Config{Problem: p, Seed: 1, Threads: 1}), op.NewJudge(p)
	for range epochs {
		s.Epoch(t.Context())
		_, err := judge.Score(s.Current())
		if err == nil {
			best, err = judge.Score(s.Best())
		}
		if err != nil {
			t.Fatalf("%d sites, radius %g: %v", sites, radius, err)
		}
	}
	return best, p.Budget
}

func TestMoreRadiusGivesNoLessReward(t *testing.T) {
	const sites, epochs = 1500, 80
	most := 0.0
	for _, radius := range []float64{0, 0.0001, 0.05, 0.25} {
		got, _ := withRadius(t, sites, radius, epochs)
		if got.Reward < 0.997*most {
			t.Errorf("radius %g gives %g, but a smaller one gave %g", radius, got.Reward, most)
		}
		most = max(most, got.Reward)
	}
}

func TestTheLengthThatSmallRadiiSaveIsSpent(t *testing.T) {
	if got, budget := withRadius(t, 3000, 0.007, 20); got.Length < 0.998*budget {
		t.Errorf("the route takes %g of %g", got.Length, budget)
	}
}
