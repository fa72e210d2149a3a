package points

import (
	"cmp"
	"context"
	"math"
	"slices"

	"orienteer/solver/internal/hybrid/nearby"
	"orienteer/solver/op"
)

// node numbers a site in a graph.
type node = int32

const (
	// The ends are two nodes even when they are one site.
	start node = 0
	end   node = 1
	// firstStop is the lowest node that a route may visit or leave out.
	firstStop node = 2
	none      node = -1

	sitesPerCancelCheck = 4096

	// maxTabled is the most nodes whose distances are kept in a table, which then takes 50 MB.
	maxTabled = 2500
	// Beyond alwaysTabled nodes, a distance in the plane is about as quick to work out as to look up.
	alwaysTabled = 500
)

// graph is the problem as the search sees it. It leaves out the sites that cannot help, and numbers the others
// so that neighbours are close in memory. All islands share it, read only.
type graph struct {
	problem  *op.Problem
	limit    float64 // the longest route to accept
	directed bool    // some leg is longer one way than the other

	sites      []int // by node
	points     []op.Point
	rewards    []float64
	table      [][]float64 // distances; nil in a large graph
	neighbours [][]neighbour

	nodes       []node  // by site; none for the ends and for sites left out
	rewarded    int     // how many nodes have a reward
	leastReward float64 // of the stops that have one, or 1
}

// newGraph returns nil once ctx has ended.
func newGraph(ctx context.Context, p *op.Problem, threads int) *graph {
	g := &graph{
		problem: p,
		// Half the tolerance stays in reserve for rounding, unless the direct leg needs it.
		limit:    max(p.Budget+p.Tolerance()/2, p.Distance(p.Start, p.End)),
		directed: p.Metric != nil && !p.Metric.Symmetric(),
	}
	g.number(ctx, g.usefulSites(ctx))
	if ctx.Err() == nil && (g.size() <= alwaysTabled || p.Metric != nil && p.Positions != op.Plane && g.size() <= maxTabled) {
		g.tabulate(ctx)
	}
	if ctx.Err() == nil && p.Metric != nil && g.size() <= maxTabled && !g.reachesAllDirectly() {
		g.dropUnreachable(ctx)
	}
	if ctx.Err() == nil {
		g.findNeighbours(ctx, threads)
	}
	if ctx.Err() != nil {
		return nil
	}
	return g
}

func (g *graph) size() int { return len(g.sites) }

func (g *graph) distance(from, to node) float64 {
	if g.table != nil {
		return g.table[from][to]
	}
	return g.measure(from, to)
}

func (g *graph) measure(from, to node) float64 {
	if metric := g.problem.Metric; metric != nil {
		// Matrices mark forbidden legs with huge numbers, which would wipe out the digits of a running length.
		if distance := metric.Distance(g.sites[from], g.sites[to]); distance < 4*g.limit {
			return distance
		}
		return 4 * g.limit
	}
	return g.points[from].DistanceTo(g.points[to])
}

// usefulSites lists the possible stops in spatial order. Under a metric that is every site, since even one
// without a reward may be a short cut.
func (g *graph) usefulSites(ctx context.Context) []int {
	p := g.problem
	sites, points := make([]int, 0, len(p.Sites)), make([]op.Point, 0, len(p.Sites))
	for i, site := range p.Sites {
		if p.IsTerminal(i) {
			continue
		}
		if p.Metric != nil || site.Reward > 0 && p.Distance(p.Start, i)+p.Distance(i, p.End) <= g.limit {
			sites, points = append(sites, i), append(points, site.Point)
		}
	}
	index := nearby.NewUnlessEnded(ctx, points)
	if index == nil {
		return nil
	}
	ordered := make([]int, len(sites))
	for i, id := range index.Order() {
		ordered[i] = sites[id]
	}
	return ordered
}

// number makes nodes of the ends and the stops. In the plane, coinciding stops become one node.
func (g *graph) number(ctx context.Context, stops []int) {
	p := g.problem
	if ctx.Err() != nil {
		return
	}
	n := len(stops) + 2
	g.sites = append(make([]int, 0, n), p.Start, p.End)
	g.points = append(make([]op.Point, 0, n), p.Sites[p.Start].Point, p.Sites[p.End].Point)
	g.rewards = append(make([]float64, 0, n), p.Sites[p.Start].Reward, p.Sites[p.End].Reward)
	if p.Start == p.End {
		g.rewards[end] = 0
	}
	g.nodes = make([]node, len(p.Sites))
	for i := range g.nodes {
		g.nodes[i] = none
	}
	taken := make(map[op.Point]node, len(stops))
	for i, site := range stops {
		if i%sitesPerCancelCheck == 0 && ctx.Err() != nil {
			return
		}
		point := p.Sites[site].Point
		v, found := taken[point]
		if !found || p.Metric != nil {
			v = node(len(g.sites))
			taken[point] = v
			g.sites, g.points, g.rewards = append(g.sites, site), append(g.points, point), append(g.rewards, 0)
		}
		g.nodes[site] = v
		g.rewards[v] += p.Sites[site].Reward
	}
	g.rewarded, g.leastReward = 0, 0
	for v, reward := range g.rewards {
		if reward > 0 {
			g.rewarded++
		}
		if v >= int(firstStop) && reward > 0 && (g.leastReward == 0 || reward < g.leastReward) {
			g.leastReward = reward
		}
	}
	g.leastReward = cmp.Or(g.leastReward, 1)
}

// tabulate allocates row by row, since clearing one large block could not be cancelled.
func (g *graph) tabulate(ctx context.Context) {
	table := make([][]float64, g.size())
	for from := range node(g.size()) {
		if ctx.Err() != nil {
			return
		}
		row := make([]float64, g.size())
		for to := range node(len(row)) {
			if to < from && !g.directed {
				row[to] = table[to][from]
			} else {
				row[to] = g.measure(from, to)
			}
		}
		table[from] = row
	}
	g.table = table
}

func (g *graph) reachesAllDirectly() bool {
	for v := firstStop; int(v) < g.size(); v++ {
		if g.distance(start, v)+g.distance(v, end) > g.limit {
			return false
		}
	}
	return true
}

// dropUnreachable leaves out the stops that no route within the budget passes, even by short cuts.
func (g *graph) dropUnreachable(ctx context.Context) {
	out := g.shortestPaths(ctx, start, g.distance)
	back := out
	if g.directed || g.sites[start] != g.sites[end] {
		back = g.shortestPaths(ctx, end, func(from, to node) float64 { return g.distance(to, from) })
	}
	if ctx.Err() != nil {
		return
	}
	n, kept := g.size(), []int{int(start), int(end)}
	var stops []int
	for v := int(firstStop); v < n; v++ {
		if out[v]+back[v] <= g.limit {
			kept, stops = append(kept, v), append(stops, g.sites[v])
		}
	}
	if g.table != nil {
		g.shrinkTable(kept)
	}
	g.number(ctx, stops)
}

func (g *graph) shrinkTable(kept []int) {
	for i, from := range kept {
		row := g.table[from]
		for j, to := range kept {
			row[j] = row[to]
		}
		g.table[i] = row[:len(kept)]
	}
	g.table = slices.Delete(g.table, len(kept), len(g.table))
}

// shortestPaths is Dijkstra's method for a complete graph. Lengths over the limit may be too long.
func (g *graph) shortestPaths(ctx context.Context, source node, distance func(from, to node) float64) []float64 {
	lengths := make([]float64, g.size())
	var open []node
	for v := firstStop; int(v) < g.size(); v++ {
		lengths[v], open = math.Inf(1), append(open, v)
	}
	for last := source; len(open) > 0 && lengths[last] <= g.limit && ctx.Err() == nil; {
		nearest := 0
		for i, v := range open {
			if length := lengths[last] + distance(last, v); length < lengths[v] {
				lengths[v] = length
			}
			if lengths[v] < lengths[open[nearest]] {
				nearest = i
			}
		}
		last = open[nearest]
		open = append(open[:nearest], open[nearest+1:]...)
	}
	return lengths
}

// route writes a path from the start to the end into the storage of an old route.
func (g *graph) route(storage op.Route, path []node) op.Route {
	storage = storage[:0]
	for _, v := range path {
		storage = append(storage, op.Stop{Site: g.sites[v], Point: g.points[v]})
	}
	return storage
}

// pathOf leads through all that a valid route collects, also in passing. It is nil for no route.
func (g *graph) pathOf(route op.Route) []node {
	if route == nil {
		return nil
	}
	tour, err := op.NewJudge(g.problem).Evaluate(route)
	if err != nil {
		return nil
	}
	return g.pathAlong(g.problem.RouteThrough(tour.Collected...))
}

// pathAlong leads through the stops of a route that are nodes, each once.
func (g *graph) pathAlong(route op.Route) []node {
	path, passed := []node{start}, make([]bool, g.size())
	for _, stop := range route {
		if stop.Site == op.NoSite {
			continue
		}
		if v := g.nodes[stop.Site]; v != none && !passed[v] {
			path, passed[v] = append(path, v), true
		}
	}
	return append(path, end)
}

func (g *graph) countRewarded(path []node) (count int) {
	for _, v := range path {
		if g.rewards[v] > 0 {
			count++
		}
	}
	return count
}
