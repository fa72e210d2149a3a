package points

import (
	"cmp"
	"context"
	"slices"

	"orienteer/solver/internal/hybrid/islands"
	"orienteer/solver/internal/hybrid/nearby"
	"orienteer/solver/op"
)

const (
	nearestCount = 8
	// perQuadrant more neighbours come from each side, so that the lists join clusters (Johnson and McGeoch, 1997).
	perQuadrant   = 2
	maxNeighbours = nearestCount + 4*perQuadrant
)

// neighbour is a node worth joining to another. The search tries few other legs.
type neighbour struct {
	node     node
	distance float64 // the shorter of the two ways
}

// findNeighbours lists each node's neighbours, nearest first.
func (g *graph) findNeighbours(ctx context.Context, threads int) {
	n := g.size()
	index := nearby.NewUnlessEnded(ctx, g.points)
	if index == nil {
		return
	}
	storage := make([]neighbour, n*maxNeighbours)
	g.neighbours = make([][]neighbour, n)
	islands.Each(threads, func(thread int) {
		finder := neighbourFinder{graph: g, index: index}
		for v := n * thread / threads; v < n*(thread+1)/threads && ctx.Err() == nil; v++ {
			g.neighbours[v] = finder.list(node(v), storage[v*maxNeighbours:][:0:maxNeighbours])
		}
	})
}

type neighbourFinder struct {
	*graph
	index *nearby.Index
	hits  []nearby.Hit
}

func (f *neighbourFinder) list(v node, list []neighbour) []neighbour {
	// Positions that only picture the metric are trusted when there are too many pairs to measure.
	if p := f.problem; p.Metric == nil || p.Positions == op.Plane && !f.directed || p.Positions == op.Mapped && f.table == nil {
		f.hits = f.index.Nearest(f.hits, f.points[v], nearestCount+1, nearby.Everywhere())
		list = f.addHits(list, v, nearestCount)
	} else {
		list = f.scan(v, list)
	}
	for _, quadrant := range nearby.Quadrants(f.points[v]) {
		inside := 0
		for _, near := range list {
			if quadrant.Holds(f.points[near.node]) {
				inside++
			}
		}
		if inside < perQuadrant {
			f.hits = f.index.Nearest(f.hits, f.points[v], perQuadrant, quadrant)
			list = f.addHits(list, v, maxNeighbours)
		}
	}
	slices.SortStableFunc(list, func(a, b neighbour) int { return cmp.Compare(a.distance, b.distance) })
	return list
}

func (f *neighbourFinder) addHits(list []neighbour, v node, most int) []neighbour {
	for _, hit := range f.hits {
		listed := slices.ContainsFunc(list, func(near neighbour) bool { return near.node == hit.ID })
		if hit.ID != v && !listed && len(list) < most {
			list = append(list, f.pair(v, hit.ID))
		}
	}
	return list
}

// scan finds the nearest nodes by measuring them all. It begins after v, so that ties do not all go one way.
func (f *neighbourFinder) scan(v node, list []neighbour) []neighbour {
	n := node(f.size())
	for w := v + 1; w != v+n; w++ {
		near := f.pair(v, w%n)
		if len(list) < nearestCount {
			list = append(list, near)
		} else if near.distance >= list[nearestCount-1].distance {
			continue
		}
		i := len(list) - 1
		for ; i > 0 && list[i-1].distance > near.distance; i-- {
			list[i] = list[i-1]
		}
		list[i] = near
	}
	return list
}

func (f *neighbourFinder) pair(v, w node) neighbour {
	if f.directed {
		return neighbour{w, min(f.distance(v, w), f.distance(w, v))}
	}
	return neighbour{w, f.distance(v, w)}
}
