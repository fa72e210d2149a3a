package disks

import (
	"context"
	"math"

	"orienteer/solver/internal/hybrid/disks/legtree"
	"orienteer/solver/internal/hybrid/disks/waypoint"
	"orienteer/solver/internal/hybrid/nearby"
	"orienteer/solver/op"
)

// prize is a reward in units so small that the sum of all just fits. Whole numbers add up the same in any order.
type prize int64

// instance holds the disks that are worth a detour and within the budget's reach. The threads share it, read only.
type instance struct {
	problem *op.Problem
	limit   float64 // the longest route to accept
	margin  float64 // by which a leg may miss a disk

	// By disk. Disks with close numbers are of like size, and close in the plane.
	disks      []waypoint.Disk
	prizes     []prize
	sites      []int32
	neighbours [][neighbourCount]int32 // nearest first, padded with the disk itself

	index          *nearby.Index // of the centres
	numbers        []int32       // the disk for each ID of the index
	tree           legtree.Tree
	total, poorest prize
	prizeUnit      float64 // the reward that one unit of prize stands for
	given          float64 // the reward that every route collects
}

// newInstance returns nil once ctx has ended.
func newInstance(ctx context.Context, p *op.Problem) *instance {
	margin := toleranceShare * p.Tolerance()
	in := &instance{problem: p, limit: max(p.Budget+margin, p.Distance(p.Start, p.End)), margin: margin, poorest: math.MaxInt64}
	sites, centres, reward := in.sortOut()
	if ctx.Err() != nil {
		return nil
	}
	_, exponent := math.Frexp(reward)
	in.prizeUnit = math.Ldexp(1, max(exponent-61, -1074))
	in.index = nearby.New(centres)
	if ctx.Err() != nil {
		return nil
	}
	order, classSizes := legtree.SortByRadius(in.index.Order(), func(id int32) *op.Site { return &p.Sites[sites[id]] })
	in.numbers = make([]int32, len(order))
	in.disks, in.prizes, in.sites = make([]waypoint.Disk, len(order)), make([]prize, len(order)), make([]int32, len(order))
	for disk, id := range order {
		site := &p.Sites[sites[id]]
		in.numbers[id], in.sites[disk] = int32(disk), sites[id]
		in.disks[disk] = safeDisk(site, margin)
		in.prizes[disk] = max(1, prize(math.Round(site.Reward/in.prizeUnit)))
		in.total, in.poorest = in.total+in.prizes[disk], min(in.poorest, in.prizes[disk])
	}
	if ctx.Err() != nil {
		return nil
	}
	in.tree = legtree.New(p, in.sites, classSizes, margin)
	if !in.findNeighbours(ctx) {
		return nil
	}
	return in
}

// sortOut lists the sites that a route may or may not collect, and sums their reward.
func (in *instance) sortOut() (sites []int32, centres []op.Point, reward float64) {
	p, margin := in.problem, in.margin
	start, end := p.Sites[p.Start].Point, p.Sites[p.End].Point
	for i := range p.Sites {
		site := &p.Sites[i]
		if p.IsTerminal(i) || min(site.DistanceTo(start), site.DistanceTo(end)) <= site.Radius+margin {
			in.given += site.Reward
			continue
		}
		at := safeDisk(site, margin).Between(start, end)
		if site.Reward > 0 && start.DistanceTo(at)+at.DistanceTo(end) <= in.limit {
			sites, centres = append(sites, int32(i)), append(centres, site.Point)
			reward += site.Reward
		}
	}
	return sites, centres, reward
}

// safeDisk is the site's disk, made smaller where coordinates are so large that their rounding exceeds the margin.
func safeDisk(site *op.Site, margin float64) waypoint.Disk {
	rounding := 1e-15 * (math.Abs(site.X) + math.Abs(site.Y) + site.Radius)
	return waypoint.Disk{Point: site.Point, Radius: max(0, site.Radius-max(0, rounding-margin))}
}

func (in *instance) findNeighbours(ctx context.Context) bool {
	in.neighbours = make([][neighbourCount]int32, len(in.disks))
	var hits []nearby.Hit
	for disk := range int32(len(in.disks)) {
		if disk%1024 == 0 && ctx.Err() != nil {
			return false
		}
		hits = in.index.Nearest(hits, in.disks[disk].Point, neighbourCount+1, nearby.Everywhere())
		list := in.neighbours[disk][:0]
		for _, hit := range hits {
			if other := in.numbers[hit.ID]; other != disk && len(list) < neighbourCount {
				list = append(list, other)
			}
		}
		for len(list) < neighbourCount {
			list = append(list, disk)
		}
	}
	return true
}

func (in *instance) start() op.Point { return in.problem.Sites[in.problem.Start].Point }
func (in *instance) end() op.Point   { return in.problem.Sites[in.problem.End].Point }

// likelyMultiplier guesses what a last unit of length adds to a route with the given prize.
func (in *instance) likelyMultiplier(collected prize) float64 {
	return 0.5 * float64(max(collected, in.total/prize(len(in.disks)))) / in.limit
}

// At lowestMultiplier the poorest disk is worth any detour, and at highestMultiplier all together are worth none.
func (in *instance) lowestMultiplier() float64  { return float64(in.poorest) / (16 * in.limit) }
func (in *instance) highestMultiplier() float64 { return float64(in.total) / in.margin }
