package baseline

import (
	"cmp"
	"math"
	"slices"

	"orienteer/solver/internal/search"
)

// tdSectors is the number of sectors in a ring, and so of rotations.
const tdSectors = 8

// tdRings give the inner and the outer circle of each ring, by the share of the sites that lie within it.
var tdRings = [...]struct{ inner, outer float64 }{{0, 1}, {0, 0.75}, {0, 0.5}, {0.25, 1}, {0.25, 0.75}, {0.5, 1}}

// NewTD is after the deterministic algorithm of T. Tsiligirides, "Heuristic methods applied to orienteering" (Journal
// of the Operational Research Society, 1984). An epoch builds and improves the route of one ring and one rotation.
func NewTD(config search.Config) search.Search {
	return &run{problem: config.Problem, begin: func(g *graph) method {
		s := &sectorSweep{graph: g, outwards: g.outside()}
		slices.SortStableFunc(s.outwards, func(a, b int) int { return cmp.Compare(math.Hypot(s.offset(a)), math.Hypot(s.offset(b))) })
		return s
	}}
}

type sectorSweep struct {
	*graph
	outwards []int // the site nodes, by rising distance from the centre
	choice   int   // of ring and rotation
}

func (s *sectorSweep) step() (result *path, last bool) {
	ring, rotation, count := tdRings[s.choice/tdSectors], s.choice%tdSectors, float64(len(s.outwards))
	var sectors [tdSectors][]int
	for _, node := range s.outwards[int(ring.inner*count):int(ring.outer*count)] {
		x, y := s.offset(node)
		sector := int((math.Atan2(y, x)/(2*math.Pi)+1)*tdSectors) % tdSectors
		sectors[sector] = append(sectors[sector], node)
	}
	result = s.newPath()
	for i := range sectors {
		result.fill(sectors[(rotation+i)%tdSectors], s.budget, s.ratio)
	}
	result.improve()
	s.choice++
	return result, s.choice == len(tdRings)*tdSectors
}

// offset is a node's position as seen from the centre, which is halfway between the ends.
func (s *sectorSweep) offset(node int) (x, y float64) {
	start, end := s.points[startNode], s.points[endNode]
	return s.points[node].X - (start.X+end.X)/2, s.points[node].Y - (start.Y+end.Y)/2
}
