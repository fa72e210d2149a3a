package disks

import (
	"math"
	"slices"
	"testing"

	"orienteer/solver/internal/hybrid/disks/waypoint"
	"orienteer/solver/internal/optest"
)

func TestLegTreeMatchesAScanOfAllDisks(t *testing.T) {
	p, d := optest.Uniform(9, 2000, 0), newDice(9, 0)
	for i := range p.Sites {
		p.Sites[i].Radius = [...]float64{0, 0.3, d.uniform(), math.Exp(8*d.uniform() - 4)}[i%4]
	}
	f := newField(t.Context(), p)
	for try := range 300 {
		a, b := p.Sites[d.below(len(p.Sites))].Point, p.Sites[d.below(len(p.Sites))].Point
		if try%10 == 0 {
			b = a
		}
		var want []int32
		for i, disk := range f.disks {
			if waypoint.Closest(a, b, disk.Point).DistanceTo(disk.Point) <= disk.Radius+f.margin {
				want = append(want, int32(i))
			}
		}
		if got, _ := f.tree.appendTouched(nil, a, b, a.DistanceTo(b)); !slices.Equal(got, want) {
			t.Fatalf("from %v to %v: got %v, want %v", a, b, got, want)
		}
	}
}
