package legtree

import (
	"math"
	"slices"
	"testing"

	"orienteer/solver/internal/hybrid/disks/waypoint"
	"orienteer/solver/internal/hybrid/rng"
	"orienteer/solver/internal/optest"
	"orienteer/solver/op"
)

func TestMatchesAScanOfAllDisks(t *testing.T) {
	const margin = 1e-9
	p, random := optest.Uniform(9, 2000, 0), rng.New(9, 0)
	order := make([]int32, len(p.Sites))
	for i := range p.Sites {
		order[i], p.Sites[i].Radius = int32(i), [...]float64{0, 0.3, random.Uniform(), math.Exp(8*random.Uniform() - 4)}[i%4]
	}
	slices.SortFunc(order, func(a, b int32) int { return int(math.Copysign(1, p.Sites[a].X-p.Sites[b].X)) })
	sites, classSizes := SortByRadius(order, func(site int32) *op.Site { return &p.Sites[site] })
	tree := New(p, sites, classSizes, margin)
	for try := range 300 {
		a, b := p.Sites[random.IntN(len(p.Sites))].Point, p.Sites[random.IntN(len(p.Sites))].Point
		if try%10 == 0 {
			b = a
		}
		var want []int32
		for disk, i := range sites {
			if site := p.Sites[i]; waypoint.Closest(a, b, site.Point).DistanceTo(site.Point) <= site.Radius+margin {
				want = append(want, int32(disk))
			}
		}
		if got, _ := tree.AppendTouched(nil, a, b, a.DistanceTo(b)); !slices.Equal(got, want) {
			t.Fatalf("from %v to %v: got %v, want %v", a, b, got, want)
		}
	}
}
