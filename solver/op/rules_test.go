package op_test

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"orienteer/solver/internal/optest"
	"orienteer/solver/op"
)

func site(x, y, reward, radius float64) op.Site {
	return op.Site{Point: op.Point{X: x, Y: y}, Reward: reward, Radius: radius}
}

// corridor runs from (0, 0) to (10, 0).
func corridor(budget float64, sites ...op.Site) *op.Problem {
	return &op.Problem{Sites: append([]op.Site{site(0, 0, 0, 0), site(10, 0, 0, 0)}, sites...), End: 1, Budget: budget}
}

func TestALegCollectsWhatItPasses(t *testing.T) {
	for name, c := range map[string]struct {
		site op.Site
		want float64
	}{
		"on the leg, without a radius": {site(4, 0, 7, 0), 7},
		"tangent":                      {site(4, 2, 7, 2), 7},
		"within the tolerance":         {site(4, 2+0.9e-8, 7, 2), 7},
		"beyond the tolerance":         {site(4, 2+1.1e-8, 7, 2), 0},
		"on the line but past the end": {site(12, 0, 7, 1), 0},
		"around the end":               {site(11, 0, 7, 1), 7},
	} {
		p := corridor(10, c.site)
		if tour, err := p.Evaluate(p.RouteThrough()); err != nil || tour.Reward != c.want {
			t.Errorf("%s: reward %g (%v), want %g", name, tour.Reward, err, c.want)
		}
	}
}

func TestEachRewardCountsOnceAndTheEndsCount(t *testing.T) {
	p := &op.Problem{Sites: []op.Site{site(0, 0, 1, 0), site(3, 0, 10, 0), site(2, 0, 100, 0.5)}, Budget: 12}
	tour, err := p.Evaluate(p.RouteThrough(1, 0, 1))
	if err != nil || tour.Reward != 111 || tour.Length != 12 || !slices.Equal(tour.Collected, []int{2, 1}) {
		t.Errorf("got %+v, %v", tour, err)
	}
}

func TestTheBudgetAllowsItsToleranceAndNoMore(t *testing.T) {
	for budget, valid := range map[float64]bool{26: true, 26 * (1 - 0.9e-9): true, 26 * (1 - 1.1e-9): false} {
		p := corridor(budget, site(5, 12, 1, 0))
		if _, err := p.Evaluate(p.RouteThrough(2)); (err == nil) != valid {
			t.Errorf("a route of 26 on a budget of %v: %v", budget, err)
		}
	}
}

func TestUnderAMetricOnlyStopsCountAndNoneTwice(t *testing.T) {
	p := corridor(9, site(5, 0, 1, 0), site(6, 0, 10, 0))
	p.Metric = optest.Matrix{{0, 9, 1, 1}, {9, 0, 1, 1}, {1, 1, 0, 1}, {1, 1, 1, 0}}
	if tour, err := p.Evaluate(p.RouteThrough(3)); err != nil || tour.Reward != 10 || tour.Length != 2 {
		t.Errorf("got %+v, %v", tour, err)
	}
	if _, err := p.Evaluate(p.RouteThrough(2, 3, 2)); err == nil || !strings.Contains(err.Error(), "twice") {
		t.Errorf("a repeated stop gave %v", err)
	}
}

func TestABrokenRouteIsRefusedWithItsCause(t *testing.T) {
	p := corridor(100, site(5, 5, 1, 0))
	whole := p.RouteThrough(2)
	for cause, route := range map[string]op.Route{
		"at least two stops": whole[:1],
		"begin at the start": whole[1:],
		"finish at the end":  whole[:2],
		"out of range":       {whole[0], {Site: op.NoSite, Point: op.Point{X: math.NaN()}}, whole[2]},
		"names no site":      {whole[0], {Site: 3}, whole[2]},
	} {
		if _, err := p.Evaluate(route); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %q, got %v", cause, err)
		}
	}
}

func TestAMeaninglessProblemIsRefusedWithItsCause(t *testing.T) {
	for cause, p := range map[string]*op.Problem{
		"no sites":       {},
		"indices":        {Sites: []op.Site{{}}, End: 1},
		"budget is NaN":  corridor(math.NaN()),
		"position (+Inf": corridor(20, site(math.Inf(1), 0, 1, 0)),
		"reward is -1":   corridor(20, site(1, 0, -1, 0)),
		"radius is -1":   corridor(20, site(1, 0, 1, -1)),
	} {
		if err := p.Validate(); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %q, got %v", cause, err)
		}
	}
}

func TestTooSmallABudgetGivesBothNumbers(t *testing.T) {
	for _, budget := range []float64{7.5, 9.99999} {
		var noRoute *op.NoRouteError
		err := corridor(budget).Validate()
		if !errors.As(err, &noRoute) || !strings.Contains(err.Error(), fmt.Sprint(budget)) || !strings.Contains(err.Error(), "10 apart") {
			t.Errorf("budget %g gave %v", budget, err)
		}
	}
}

func TestTheIndexFindsWhatAPlainSearchFinds(t *testing.T) {
	for seed := range uint64(300) {
		p, random := optest.Plane(seed, 80), rand.New(rand.NewPCG(seed, 0))
		route := p.RouteThrough(random.Perm(len(p.Sites))[:random.IntN(min(8, len(p.Sites)))]...)
		p.Budget = 0
		for i := 1; i < len(route); i++ {
			p.Budget += route[i-1].DistanceTo(route[i].Point)
		}
		var want []int
		for i, s := range p.Sites {
			if !p.IsTerminal(i) && distanceToRoute(s.Point, route) <= s.Radius+p.Tolerance() {
				want = append(want, i)
			}
		}
		tour, err := p.Evaluate(route)
		if got := slices.Sorted(slices.Values(tour.Collected)); err != nil || !slices.Equal(got, want) {
			t.Fatalf("seed %d: collected %v (%v), want %v", seed, got, err, want)
		}
	}
}

func distanceToRoute(p op.Point, route op.Route) float64 {
	least := math.Inf(1)
	for i := 1; i < len(route); i++ {
		a, b := route[i-1].Point, route[i].Point
		least = min(least, p.DistanceTo(a), p.DistanceTo(b))
		if ahead := (p.X-a.X)*(b.X-a.X) + (p.Y-a.Y)*(b.Y-a.Y); ahead > 0 && ahead < a.DistanceTo(b)*a.DistanceTo(b) {
			least = min(least, math.Abs((p.X-a.X)*(b.Y-a.Y)-(p.Y-a.Y)*(b.X-a.X))/a.DistanceTo(b))
		}
	}
	return least
}

// BenchmarkEvaluate checks a route that sweeps up and down through half of 100,000 disks.
func BenchmarkEvaluate(b *testing.B) {
	p := optest.Uniform(1, 100_000, 0.3)
	p.Budget = 1e7
	var stops []int
	for i := 1; i < len(p.Sites); i += 2 {
		stops = append(stops, i)
	}
	place := func(i int) float64 {
		strip := math.Floor(p.Sites[i].X / 2)
		return 1000*strip + p.Sites[i].Y*(1-2*math.Mod(strip, 2))
	}
	slices.SortFunc(stops, func(i, j int) int { return cmp.Compare(place(i), place(j)) })
	judge, route := op.NewJudge(p), p.RouteThrough(stops...)
	for b.Loop() {
		if _, err := judge.Evaluate(route); err != nil {
			b.Fatal(err)
		}
	}
}
