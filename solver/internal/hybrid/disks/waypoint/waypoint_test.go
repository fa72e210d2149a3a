package waypoint

import (
	"math"
	"math/rand/v2"
	"testing"

	"orienteer/solver/op"
)

func disk(x, y, radius float64) Disk { return Disk{op.Point{X: x, Y: y}, radius} }

func lengthOf(points ...op.Point) (length float64) {
	for i := 1; i < len(points); i++ {
		length += points[i-1].DistanceTo(points[i])
	}
	return length
}

func randomDisk(random *rand.Rand) Disk {
	return disk(10*random.Float64(), 10*random.Float64(), 3*random.Float64())
}

// shortest starts Chain from the centres, and checks that the waypoints stay in their disks.
func shortest(t *testing.T, disks []Disk) []op.Point {
	t.Helper()
	points := make([]op.Point, len(disks))
	for i, d := range disks {
		points[i] = d.Point
	}
	new(Chain).Shorten(disks, points)
	for i, d := range disks {
		if !(d.DistanceTo(points[i]) <= d.Radius*(1+1e-9)) {
			t.Fatalf("waypoint %v is outside %v", points[i], d)
		}
	}
	return points
}

func TestChainFindsKnownShortestPaths(t *testing.T) {
	zigzag := []Disk{disk(0, -2, 0)}
	for i := 1; i < 200; i++ {
		zigzag = append(zigzag, disk(3*float64(i), float64(6*(i%2)-3), 1))
	}
	hexagon := []Disk{disk(4, 0, 0)}
	for i := 1.0; i < 6; i++ {
		hexagon = append(hexagon, disk(5*math.Cos(i*math.Pi/3), 5*math.Sin(i*math.Pi/3), 1))
	}
	for _, c := range []struct {
		name  string
		disks []Disk
		want  float64
	}{
		{"a line that meets every disk", []Disk{disk(0, 0, 0), disk(2, 1, 2), disk(5, -1, 1), disk(7, 3, 4), disk(9, 0, 0)}, 9},
		{"one reflection", []Disk{disk(-3, 0, 0), disk(0, 6, 2), disk(3, 0, 0)}, 10},
		{"there and back", []Disk{disk(0, 0, 0), disk(3, 0, 1), disk(10, 0, 2), disk(0, 0, 0)}, 16},
		{"two waypoints that meet", []Disk{disk(0, 0, 0), disk(-3, 10, 5), disk(3, 10, 5), disk(0, 0, 0)}, 12},
		{"one disk three times", []Disk{disk(-3, 0, 0), disk(0, 6, 2), disk(0, 6, 2), disk(0, 6, 2), disk(3, 0, 0)}, 10},
		{"a point between disks", []Disk{disk(0, 0, 0), disk(0, 2, 1), disk(0, 4, 0), disk(3, 6, 2), disk(6, 4, 0)}, 10},
		{"a zigzag", append(zigzag, disk(600, -2, 0)), 1000},
		{"a hexagon", append(hexagon, disk(4, 0, 0)), 24},
	} {
		for _, scale := range []float64{1e-6, 1, 1e9} {
			var disks []Disk
			for _, d := range c.disks {
				disks = append(disks, disk(scale*d.X, scale*d.Y, scale*d.Radius))
			}
			if got := lengthOf(shortest(t, disks)...) / scale; math.Abs(got-c.want) > 1e-8*c.want {
				t.Errorf("%s at scale %g: the length is %.10f, want %g", c.name, scale, got, c.want)
			}
		}
	}
}

func TestNoSingleMoveImprovesOnChain(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		disks := make([]Disk, 3+random.IntN(12))
		for i := range disks {
			disks[i] = randomDisk(random)
		}
		disks[0].Radius, disks[len(disks)-1].Radius = 0, 0
		points := shortest(t, disks)
		for i := 1; i < len(disks)-1; i++ {
			a, b := points[i-1], points[i+1]
			if saved := lengthOf(a, points[i], b) - lengthOf(a, disks[i].Between(a, b), b); saved > 1e-7 {
				t.Fatalf("waypoint %d of %v can save %g", i, disks, saved)
			}
		}
	}
}

func TestBetweenMatchesAScanOfTheCircle(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 1))
	for range 500 {
		d, a, b := randomDisk(random), randomDisk(random).Point, randomDisk(random).Point
		at := d.Between(a, b)
		if !(d.DistanceTo(at) <= d.Radius*(1+1e-12)) {
			t.Fatalf("%v is outside %v", at, d)
		}
		for angle := 0.0; angle < 2*math.Pi; angle += 0.005 {
			other := op.Point{X: d.X + d.Radius*math.Cos(angle), Y: d.Y + d.Radius*math.Sin(angle)}
			if lengthOf(a, other, b) < lengthOf(a, at, b)-1e-6 {
				t.Fatalf("from %v to %v by %v: %v is better than %v", a, b, d, other, at)
			}
		}
	}
}

func TestSettledEstimatesTheSaving(t *testing.T) {
	d, a, b := disk(0, 6, 2), op.Point{X: -3}, op.Point{X: 3}
	at := op.Point{X: 2 * math.Sin(0.1), Y: 6 - 2*math.Cos(0.1)}
	saving := lengthOf(a, at, b) - 10
	for least, want := range map[float64]bool{0.9 * saving: false, 1.1 * saving: true} {
		if got := d.Settled(a, at, b, a.DistanceTo(at), at.DistanceTo(b), least); got != want {
			t.Errorf("with %g to save and %g asked for, Settled is %t", saving, least, got)
		}
	}
}

func TestCornerIsTheNearerCrossing(t *testing.T) {
	left, right := disk(-4, 10, 5), disk(4, 10, 5)
	for from, want := range map[op.Point]op.Point{{}: {Y: 7}, {Y: 20}: {Y: 13}} {
		if got, ok := Corner(left, right, from); !ok || got.DistanceTo(want) > 1e-12 {
			t.Errorf("from %v: got %v, %t, want %v", from, got, ok, want)
		}
	}
	for _, other := range []Disk{left, disk(-4, 11, 1), disk(20, 10, 5)} {
		if got, ok := Corner(left, other, op.Point{}); ok {
			t.Errorf("%v and %v cross at %v", left, other, got)
		}
	}
}
