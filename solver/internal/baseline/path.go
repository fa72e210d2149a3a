package baseline

import (
	"math"
	"slices"
)

// path leads from the start node to the end node. It may be over the budget.
type path struct {
	*graph
	nodes  []int
	length float64
	reward float64 // without that of the ends
}

func (g *graph) newPath(inner ...int) *path {
	p := &path{graph: g, nodes: slices.Concat([]int{startNode}, inner, []int{endNode})}
	p.measure()
	return p
}

func (p *path) clone() *path { return p.newPath(p.inner()...) }

func (p *path) inner() []int { return p.nodes[1 : len(p.nodes)-1] }

func (p *path) fits() bool { return p.length <= p.budget }

func (p *path) beats(other *path) bool {
	return p.reward > other.reward || p.reward == other.reward && p.length < other.length-p.epsilon
}

// measure sums afresh after every change, so that rounding never builds up.
func (p *path) measure() {
	p.length, p.reward = 0, 0
	for i, node := range p.nodes[1:] {
		p.length += p.distances[p.nodes[i]][node]
	}
	for _, node := range p.inner() {
		p.reward += p.rewards[node]
	}
	p.work += len(p.nodes)
}

func (p *path) insert(at, node int) {
	p.nodes = slices.Insert(p.nodes, at, node)
	p.measure()
}

func (p *path) remove(at int) (node int) {
	node = p.nodes[at]
	p.nodes = slices.Delete(p.nodes, at, at+1)
	p.measure()
	return node
}

// saving is the length that goes with the node at a position. Without the triangle inequality it may be negative.
func (p *path) saving(at int) float64 { return p.detour(p.nodes[at-1], p.nodes[at], p.nodes[at+1]) }

// cheapest finds the position at which a node adds the least length.
func (p *path) cheapest(node int) (at int, cost float64) {
	cost = math.Inf(1)
	row := p.distances[node]
	for i, to := range p.nodes[1:] {
		from := p.nodes[i]
		if detour := row[from] + row[to] - p.distances[from][to]; detour < cost {
			at, cost = i+1, detour
		}
	}
	p.work += len(p.nodes)
	return at, cost
}

// poorest is the position of the site with the least reward for the length it takes. The path has a site.
func (p *path) poorest() int {
	worst := 1
	for at := 2; at < len(p.nodes)-1; at++ {
		if p.ratio(p.nodes[at], p.saving(at)) < p.ratio(p.nodes[worst], p.saving(worst)) {
			worst = at
		}
	}
	return worst
}

// trim removes the poorest sites until the path is within a limit, which is at least the budget.
func (p *path) trim(limit float64) {
	for p.length > limit && len(p.inner()) > 0 && !p.interrupted(len(p.nodes)) {
		p.remove(p.poorest())
	}
}

// insertion is a node that is off the path, with its cheapest position on it.
type insertion struct {
	node, at int
	cost     float64
}

// fill inserts candidates, each at its cheapest position, while any fits within the limit. It takes the one of
// highest merit first, and the cheaper of equals.
func (p *path) fill(candidates []int, limit float64, merit func(node int, cost float64) float64) {
	insertions := make([]insertion, len(candidates))
	for i, node := range candidates {
		if p.interrupted(0) {
			return
		}
		insertions[i].node = node
		insertions[i].at, insertions[i].cost = p.cheapest(node)
	}
	for !p.interrupted(len(insertions)) {
		best, bestMerit := -1, 0.0
		for i, o := range insertions {
			if p.length+o.cost > limit {
				continue
			}
			if m := merit(o.node, o.cost); best < 0 || m > bestMerit || m == bestMerit && o.cost < insertions[best].cost {
				best, bestMerit = i, m
			}
		}
		if best < 0 {
			return
		}
		chosen := insertions[best]
		p.insert(chosen.at, chosen.node)
		insertions = slices.Delete(insertions, best, best+1)
		for i := 0; i < len(insertions) && !p.interrupted(0); i++ {
			p.update(&insertions[i], chosen.at)
		}
	}
}

// update brings an insertion up to date after another one, which split one leg and left the others alone.
func (p *path) update(o *insertion, inserted int) {
	if o.at == inserted {
		o.at, o.cost = p.cheapest(o.node)
		return
	}
	if o.at > inserted {
		o.at++
	}
	for at := inserted; at <= inserted+1; at++ {
		if cost := p.detour(p.nodes[at-1], o.node, p.nodes[at]); cost < o.cost {
			o.at, o.cost = at, cost
		}
	}
}
