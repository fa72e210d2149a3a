package linkernighan

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"orienteer/solver/internal/hybrid/rng"
	"orienteer/solver/op"
)

type field []op.Point

func (f field) distance(a, b Node) float64 { return f[a].DistanceTo(f[b]) }

func (f field) length(path []Node) (length float64) {
	for i, v := range path[1:] {
		length += f.distance(path[i], v)
	}
	return length
}

// search starts on a random path from the first point to the last.
func (f field) search(random rng.Source, kicks int) *Search {
	neighbours, path := make([][]Neighbour, len(f)), make([]Node, len(f))
	for v := range Node(len(f)) {
		for w := range Node(len(f)) {
			if w != v {
				neighbours[v] = append(neighbours[v], Neighbour{w, f.distance(v, w)})
			}
		}
		slices.SortFunc(neighbours[v], func(a, b Neighbour) int { return cmp.Compare(a.Distance, b.Distance) })
		neighbours[v], path[v] = neighbours[v][:8], v
	}
	rng.Shuffle(random, path[1:len(path)-1])
	s := New(neighbours, f.distance, random, new(int))
	s.Begin(path, kicks)
	return s
}

func TestThePathKeepsItsNodesAndEndsAndOnlyAKickLengthensIt(t *testing.T) {
	for seed := range uint64(100) {
		random := rng.New(seed, 0)
		f := make(field, FewestNodes+random.IntN(30))
		for i := range f {
			f[i] = op.Point{X: float64(random.IntN(9)), Y: float64(random.IntN(9))} // with ties and coinciding points
		}
		s := f.search(random, 20)
		settled := f.length(s.Path(nil))
		for goesOn := true; goesOn; {
			goesOn = s.Advance()
			path := s.Path(nil)
			length := f.length(path)
			if s.isKicked {
				length -= s.loss
			}
			if len(path) != len(f) || path[0] != 0 || length > settled+1e-9 {
				t.Fatalf("seed %d: from a length of %g to %g, by %v", seed, settled, length, path)
			}
			settled = length
		}
	}
}

func TestKicksFindTheShortestPathThroughAGrid(t *testing.T) {
	const side = 15
	var f field
	for i := range side * side {
		f = append(f, op.Point{X: float64(i % side), Y: float64(i / side)})
	}
	s := f.search(rng.New(1, 0), 2000)
	for s.Advance() {
		continue
	}
	if length := f.length(s.Path(nil)); math.Abs(length-(side*side-1)) > 1e-9 {
		t.Errorf("the path is %g long, and steps of 1 make it %d", length, side*side-1)
	}
}
