package disks_test

import (
	"testing"

	"orienteer/solver/internal/hybrid"
	"orienteer/solver/internal/optest"
	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// scores checks the routes of each epoch, and returns the best score after each.
func scores(t *testing.T, p *op.Problem, s search.Search, epochs int) (best []op.Score) {
	t.Helper()
	judge := op.NewJudge(p)
	for epoch := range epochs {
		s.Epoch(t.Context())
		_, currentErr := judge.Score(s.Current())
		score, err := judge.Score(s.Best())
		if err != nil || currentErr != nil {
			t.Fatalf("%d sites, epoch %d: %v, %v", len(p.Sites), epoch+1, err, currentErr)
		}
		best = append(best, score)
	}
	return best
}

// withRadius runs the whole hybrid on a field whose sites are about 1 apart.
func withRadius(t *testing.T, sites int, radius float64, epochs int) (best []op.Score, budget float64) {
	t.Helper()
	p := optest.Uniform(1, sites, radius)
	p.Budget = 0.3 * float64(sites)
	return scores(t, p, hybrid.New(search.Config{Problem: p, Seed: 1, Threads: 1}), epochs), p.Budget
}

func TestMoreRadiusGivesNoLessReward(t *testing.T) {
	optest.SkipIfShort(t)
	const sites, epochs = 1500, 50
	most := 0.0
	for _, radius := range []float64{0, 0.0001, 0.05, 0.25} {
		best, _ := withRadius(t, sites, radius, epochs)
		got := best[epochs-1].Reward
		if got < 0.997*most {
			t.Errorf("radius %g gives %g, but a smaller one gave %g", radius, got, most)
		}
		most = max(most, got)
	}
}

func TestATinyRadiusKeepsUpWithNone(t *testing.T) {
	optest.SkipIfShort(t)
	const sites, epochs, lag = 4000, 30, 3
	none, _ := withRadius(t, sites, 0, epochs)
	tiny, _ := withRadius(t, sites, 1e-6, epochs+lag)
	for epoch := range none {
		if got, want := tiny[epoch+lag].Reward, none[epoch].Reward; got < 0.997*want {
			t.Errorf("epoch %d: %g without a radius, and only %g with one %d epochs later", epoch+1, want, got, lag)
		}
	}
}

func TestTheLengthThatSmallRadiiSaveIsSpent(t *testing.T) {
	const epochs = 20
	if best, budget := withRadius(t, 3000, 0.007, epochs); best[epochs-1].Length < 0.998*budget {
		t.Errorf("the route takes %g of %g", best[epochs-1].Length, budget)
	}
}
