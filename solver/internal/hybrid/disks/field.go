package disks

import (
	"context"
	"math"

	"orienteer/solver/internal/hybrid/disks/waypoint"
	"orienteer/solver/internal/hybrid/nearby"
	"orienteer/solver/op"
)

const (
	neighbourCount = 12
	// toleranceShare is the part of the rules' tolerance that absorbs rounding in lengths and tangents.
	toleranceShare = 0.25
)

// prize is a reward in units so small that the sum of all just fits. Whole numbers add up the same in any order.
type prize int64

// field holds the disks that are worth a detour and within the budget's reach. The threads share it, read only.
type field struct {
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
	tree           legTree
	total, poorest prize
	prizeUnit      float64 // the reward that one unit of prize stands for
	given          float64 // the reward that every route collects
}

// newField returns nil once ctx has ended.
func newField(ctx context.Context, p *op.Problem) *field {
	margin := toleranceShare * p.Tolerance()
	f := &field{problem: p, limit: max(p.Budget+margin, p.Distance(p.Start, p.End)), margin: margin, poorest: math.MaxInt64}
	sites, centres, reward := f.sortOut()
	if ctx.Err() != nil {
		return nil
	}
	_, exponent := math.Frexp(reward)
	f.prizeUnit = math.Ldexp(1, max(exponent-61, -1074))
	f.index = nearby.New(centres)
	if ctx.Err() != nil {
		return nil
	}
	order, classSizes := sortByRadius(f.index.Order(), func(id int32) *op.Site { return &p.Sites[sites[id]] })
	f.numbers = make([]int32, len(order))
	f.disks, f.prizes, f.sites = make([]waypoint.Disk, len(order)), make([]prize, len(order)), make([]int32, len(order))
	for disk, id := range order {
		site := &p.Sites[sites[id]]
		f.numbers[id], f.sites[disk] = int32(disk), sites[id]
		f.disks[disk] = safeDisk(site, margin)
		f.prizes[disk] = max(1, prize(math.Round(site.Reward/f.prizeUnit)))
		f.total, f.poorest = f.total+f.prizes[disk], min(f.poorest, f.prizes[disk])
	}
	if ctx.Err() != nil {
		return nil
	}
	f.tree = newLegTree(p, f.sites, classSizes, margin)
	if !f.findNeighbours(ctx) {
		return nil
	}
	return f
}

// sortOut lists the sites that a route may or may not collect, and sums their reward.
func (f *field) sortOut() (sites []int32, centres []op.Point, reward float64) {
	p, margin := f.problem, f.margin
	start, end := p.Sites[p.Start].Point, p.Sites[p.End].Point
	for i := range p.Sites {
		site := &p.Sites[i]
		if p.IsTerminal(i) || min(site.DistanceTo(start), site.DistanceTo(end)) <= site.Radius+margin {
			f.given += site.Reward
			continue
		}
		at := safeDisk(site, margin).Between(start, end)
		if site.Reward > 0 && start.DistanceTo(at)+at.DistanceTo(end) <= f.limit {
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

func (f *field) findNeighbours(ctx context.Context) bool {
	f.neighbours = make([][neighbourCount]int32, len(f.disks))
	var hits []nearby.Hit
	for disk := range int32(len(f.disks)) {
		if disk%1024 == 0 && ctx.Err() != nil {
			return false
		}
		hits = f.index.Nearest(hits, f.disks[disk].Point, neighbourCount+1, nearby.Everywhere())
		list := f.neighbours[disk][:0]
		for _, hit := range hits {
			if other := f.numbers[hit.ID]; other != disk && len(list) < neighbourCount {
				list = append(list, other)
			}
		}
		for len(list) < neighbourCount {
			list = append(list, disk)
		}
	}
	return true
}

func (f *field) start() op.Point { return f.problem.Sites[f.problem.Start].Point }
func (f *field) end() op.Point   { return f.problem.Sites[f.problem.End].Point }

// likelyPrice guesses what a last unit of length adds to a route with the given prize.
func (f *field) likelyPrice(collected prize) float64 {
	return 0.5 * float64(max(collected, f.total/prize(len(f.disks)))) / f.limit
}

// At lowestPrice the poorest disk is worth any detour, and at highestPrice all together are worth none.
func (f *field) lowestPrice() float64  { return float64(f.poorest) / (16 * f.limit) }
func (f *field) highestPrice() float64 { return float64(f.total) / f.margin }
