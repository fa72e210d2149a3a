package disks

import (
	"math"
	"slices"
	"testing"

	"orienteer/solver/internal/optest"
	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

func site(x, y, radius, reward float64) op.Site {
	return op.Site{Point: op.Point{X: x, Y: y}, Radius: radius, Reward: reward}
}

// closed puts the depot at the origin.
func closed(budget float64, sites ...op.Site) *op.Problem {
	return &op.Problem{Sites: append([]op.Site{{}}, sites...), Budget: budget}
}

func TestEdgeCases(t *testing.T) {
	crowd := slices.Repeat([]op.Site{site(5, 0, 1, 1), site(-6, 0, 1, 2), site(0, 5, 0, 1)}, 200)
	line := closed(10, site(10, 0, 0, 0), site(5, 1, 1, 3), site(7, 0, 0, 4), site(5, -1.001, 1, 50))
	line.End = 1
	for name, c := range map[string]struct {
		problem        *op.Problem
		reward, length float64
	}{
		"only a depot":             {closed(5), 0, 0},
		"no budget":                {closed(0, site(1, 0, 1, 2), site(3, 0, 1, 5)), 2, 0},
		"no reward":                {closed(9, site(2, 0, 1, 0), site(3, 0, 1, 0)), 0, 0},
		"no budget to spare":       {line, 7, 10},
		"a budget that just fits":  {closed(8, site(3, 4, 1, 7), site(-2, 0, 1, 6)), 7, 8},
		"a budget just too small":  {closed(8-1e-7, site(3, 4, 1, 7), site(-2, 0, 1, 6)), 6, 2},
		"coinciding sites":         {closed(11, crowd...), 400, 10},
		"disks within disks":       {closed(7, site(5, 0, 1, 1), site(5, 0, 2, 1), site(5, 0, 3, 1)), 2, 6},
		"where two circles cross":  {closed(12.001, site(-3, 10, 5, 1), site(3, 10, 5, 1)), 2, 12},
		"a radius that covers all": {closed(9, site(50, 0, 1e100, 3), site(3, 0, 1, 1)), 4, 4},
		"a huge, distant disk":     {closed(9, site(1e6+4, 0, 1e6, 3), site(-3, 0, 1, 1)), 3, 8},
		"a huge budget":            {closed(1e6, site(4, 0, 1, 1), site(-4, 0, 1, 1)), 2, 12},
		"the largest budget":       {closed(1e100, site(4, 0, 1, 1), site(-4, 0, 1, 1)), 2, 0},
		"very unequal rewards":     {closed(13, site(4, 0, 1, 1e12), site(-4, 0, 1, 0.5), site(0, 6, 1, 1e11)), 1e12 + 0.5, 12},
		"tiny rewards":             {closed(7, site(4, 0, 1, 5e-324), site(-4, 0, 1, 1e-323)), 1e-323, 6},
		"equal rewards":            {closed(9, site(5, 0, 1, 0.1), site(-4, 0, 1, 0.1)), 0.1, 6},
	} {
		got, _ := solve(t, search.Config{Problem: c.problem}, 4)
		if got.Reward != c.reward || math.Abs(got.Length-c.length) > 1e-6 {
			t.Errorf("%s: %g in %g, want %g in %g", name, got.Reward, got.Length, c.reward, c.length)
		}
	}
}

func TestUnitsAndOriginDoNotMatter(t *testing.T) {
	want, _ := solve(t, search.Config{Problem: optest.Uniform(5, 25, 0.3)}, 6)
	for _, c := range []struct{ scale, offset float64 }{{1e-6, 0}, {1e12, 0}, {1e90, 0}, {1, 5e6}, {1, -1e11}} {
		p := optest.Uniform(5, 25, 0.3)
		p.Budget *= c.scale
		for i, s := range p.Sites {
			p.Sites[i] = site(s.X*c.scale+c.offset, s.Y*c.scale+c.offset, s.Radius*c.scale, s.Reward)
		}
		if got, _ := solve(t, search.Config{Problem: p}, 6); got.Reward != want.Reward {
			t.Errorf("%+v: the reward is %g, want %g", c, got.Reward, want.Reward)
		}
	}
}

func TestRoutesStayValidWhereRoundingIsCoarse(t *testing.T) {
	for seed := range uint64(cases(24)) {
		p := optest.Plane(seed, 30)
		scale, offset := [...]float64{1e-200, 1e-9, 1, 1}[seed%4], [...]float64{0, 0, 1e14, 1e17}[seed%4]
		for i, s := range p.Sites {
			p.Sites[i] = site(s.X*scale+offset, s.Y*scale-offset, s.Radius*scale, s.Reward)
		}
		p.Budget = max(p.Budget*scale, p.Distance(p.Start, p.End))
		direct, _ := p.Evaluate(p.RouteThrough())
		if got, _ := solve(t, search.Config{Problem: p, Seed: seed}, 2); got.Reward < direct.Reward {
			t.Errorf("seed %d: %g is less than the direct route's %g", seed, got.Reward, direct.Reward)
		}
	}
}
