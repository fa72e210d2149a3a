package disks

import (
	"context"
	"slices"
	"testing"

	"orienteer/solver/internal/hybrid/rng"
	"orienteer/solver/internal/optest"
	"orienteer/solver/internal/search"
	"orienteer/solver/internal/som"
	"orienteer/solver/op"
)

// cases is fewer in short mode.
func cases(usual int) int {
	if testing.Short() {
		return max(1, usual/8)
	}
	return usual
}

// alone leaves the annealing without a search through centres.
func alone(float64) search.Search { return nil }

// run does up to the given epochs. After each it checks both routes, and that the best has not got worse.
func run(t *testing.T, s search.Search, config search.Config, epochs int) (best op.Solution, outcome search.Outcome) {
	t.Helper()
	judge := op.NewJudge(config.Problem)
	for epoch := 1; epoch <= epochs && outcome == search.Continue; epoch++ {
		outcome = s.Epoch(t.Context())
		if _, err := judge.Score(s.Current()); err != nil {
			t.Fatalf("seed %d, epoch %d, the current route: %v", config.Seed, epoch, err)
		}
		now, err := judge.Solution(s.Best())
		if now.Tours == nil {
			t.Fatalf("seed %d, epoch %d, the best route: %v", config.Seed, epoch, err)
		}
		if epoch > 1 && config.Problem.Question.BetterBeyond(best.Score, now.Score, 1e-12) {
			t.Fatalf("seed %d, epoch %d: the best fell from %v to %v", config.Seed, epoch, best.Score, now.Score)
		}
		best = now
	}
	return best, outcome
}

// solve runs the annealing alone, and wants a route without a shortfall.
func solve(t *testing.T, config search.Config, epochs int) (op.Tour, search.Outcome) {
	t.Helper()
	config.Threads = max(config.Threads, 1)
	best, outcome := run(t, New(config, alone), config, epochs)
	if best.Shortfall > 0 {
		t.Fatalf("seed %d: the route has a shortfall of %g", config.Seed, best.Shortfall)
	}
	return best.Tours[0], outcome
}

// long returns a problem whose route is annealed in regions.
func long(seed uint64) *op.Problem { return optest.Uniform(seed, 3000, 0.2) }

func TestSameSeedAndThreadsGiveTheSameRoute(t *testing.T) {
	for name, p := range map[string]*op.Problem{"whole": optest.Uniform(1, 300, 0.4), "regions": long(1)} {
		epochs := 6
		if name == "whole" && !testing.Short() {
			epochs = 36 // enough for the islands to exchange a route
		}
		config := search.Config{Problem: p, Seed: 7, Threads: 2}
		first, _ := solve(t, config, epochs)
		if again, _ := solve(t, config, epochs); !slices.Equal(first.Route, again.Route) {
			t.Errorf("%s: two runs differ", name)
		}
		config.Seed++
		if other, _ := solve(t, config, epochs); slices.Equal(first.Route, other.Route) {
			t.Errorf("%s: the seed makes no difference", name)
		}
	}
}

func TestImprovesAGivenRoute(t *testing.T) {
	for name, p := range map[string]*op.Problem{"whole": optest.Uniform(2, 200, 0.4), "regions": long(2)} {
		network := som.New(search.Config{Problem: p}, som.Parameters{Gain: 10, LearningRate: 0.6, GainDecay: 0.1})
		network.Epoch(t.Context())
		given, err := p.Evaluate(search.Only(network.Best()))
		if err != nil {
			t.Fatal(err)
		}
		better, _ := solve(t, search.Config{Problem: p, From: search.One(given.Route)}, 10)
		if better.Reward <= given.Reward {
			t.Errorf("%s: from %g it reached %g", name, given.Reward, better.Reward)
		}
		if again, _ := solve(t, search.Config{Problem: p, Seed: 5, From: search.One(better.Route)}, 1); again.Reward < better.Reward {
			t.Errorf("%s: from %g it fell to %g", name, better.Reward, again.Reward)
		}
	}
}

func TestAnyRouteIsRestatedWithoutLoss(t *testing.T) {
	for seed := range uint64(200) {
		p, d := optest.Plane(seed, 40), rng.New(seed, 0)
		route := p.RouteThrough()
		for range 5 {
			site := p.Sites[d.IntN(len(p.Sites))]
			bend := op.Point{X: site.X * (0.5 + d.Uniform()), Y: site.Y}
			route = slices.Insert(route, 1, op.Stop{Site: op.NoSite, Point: bend})
			p.Budget += 2 * route[0].DistanceTo(bend)
		}
		in := newInstance(t.Context(), p)
		restated := in.solutionOf(t.Context(), route)
		if restated.corners == nil {
			t.Fatalf("seed %d: the route was refused", seed)
		}
		before, _ := p.Evaluate(route)
		after, err := p.Evaluate(in.routeOf(restated.corners))
		if err != nil || after.Reward < before.Reward || after.Length > before.Length*(1+1e-12) {
			t.Errorf("seed %d: %g in %g became %g in %g, %v", seed, before.Reward, before.Length, after.Reward, after.Length, err)
		}
	}
}

func TestStopsOnceEverythingInReachIsCollected(t *testing.T) {
	for _, sites := range []int{30, 1200} {
		p := optest.Uniform(3, sites, 0.2)
		p.Budget = 10 * float64(sites)
		want := p.TotalReward()
		p.Sites = append(p.Sites, op.Site{Point: op.Point{X: p.Budget}, Reward: 5, Radius: 1})
		got, outcome := solve(t, search.Config{Problem: p}, 100)
		if outcome != search.Complete || got.Reward != want {
			t.Errorf("%d sites: outcome %d with %g, want all %g", sites, outcome, got.Reward, want)
		}
		// A good tour through the centres takes 0.75 to 0.9 for each.
		if got.Length > 0.75*float64(sites) {
			t.Errorf("%d sites: the route is %g long", sites, got.Length)
		}
	}
}

// countdown is a context that ends after it has been asked a number of times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellationLeavesAValidRoute(t *testing.T) {
	for _, p := range []*op.Problem{optest.Uniform(4, 40, 0.4), long(4)} {
		judge := op.NewJudge(p)
		for asks := 0; asks < 20*len(p.Sites); asks = 1 + asks*(3+8/cases(8))/2 {
			s, ctx := New(search.Config{Problem: p, Threads: 1}, alone), &countdown{t.Context(), asks}
			for epoch := 0; epoch < 3 && s.Epoch(ctx) == search.Continue; epoch++ {
				if ctx.left < 0 {
					t.Fatalf("after %d checks: the epoch ignored its cancellation", asks)
				}
			}
			if best := search.Only(s.Best()); best != nil {
				if _, _, err := judge.Measure(best); err != nil {
					t.Fatalf("after %d checks: %v", asks, err)
				}
			}
		}
	}
}
