package disks

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"orienteer/solver/internal/hybrid/disks/waypoint"
	"orienteer/solver/op"
)

// plan is a stretch of route, with the prize and the length of the whole route that it makes.
type plan struct {
	corners []corner
	prize   prize
	length  float64
}

func (p *plan) beatenBy(prize prize, length float64) bool {
	return p.corners == nil || prize > p.prize || prize == p.prize && length < p.length*(1-1e-12)
}

// annealer changes a path step by step.
type annealer struct {
	*path
	random *rand.PCG
	price  float64 // the prize that a unit of length is worth
	scale  float64 // a typical length
	heat   float64 // a length
	record plan    // the best within the budget

	steps      uint32
	pool       []int32 // disks to try to collect
	marks      []mark  // by disk
	polishWork int
	chain      waypoint.Chain
	chainDisks []waypoint.Disk
	points     []op.Point
}

type mark struct {
	step   uint32
	tries  uint8
	pooled bool
}

func (a *annealer) uniform() float64 { return float64(a.random.Uint64()>>11) / (1 << 53) }
func (a *annealer) below(n int) int {
	high, _ := bits.Mul64(a.random.Uint64(), uint64(n))
	return int(high)
}

// burden is what a length costs: itself, and more once it is over the budget.
func (a *annealer) burden(length float64) float64 {
	over := length - a.limit
	if over <= 0 {
		return length
	}
	return length + over*(excessSlope+over*excessCurve/a.scale)
}

func (a *annealer) step() {
	a.checkpoint()
	a.steps++
	a.work += 150
	a.disturb()
	a.repair(a.price * math.Exp(highestMarkup-markupSpan*a.uniform()))
	a.notice()
	worse := a.burden(a.length) - a.burden(a.saved.length) - float64(a.prize-a.saved.prize)/a.price
	if worse > 0 && worse > -a.heat*math.Log(a.uniform()) {
		a.undo()
	}
	if a.length > a.limit {
		a.price *= 1 + priceStep*(1-shareOverBudget)
	} else {
		a.price = max(a.price*(1-priceStep*shareOverBudget), 1e-3/a.limit)
	}
}

func (a *annealer) notice() {
	if a.length <= a.limit {
		if a.record.beatenBy(a.prize, a.length) {
			a.record = plan{a.appendCorners(a.record.corners[:0]), a.prize, a.length}
		}
		return
	}
	if a.prize > a.record.prize && a.length < a.limit+polishExcess*a.scale && float64(a.polishWork) < polishShare*float64(a.work) {
		before := a.work
		a.polish()
		a.polishWork += a.work - before
		if a.length <= a.limit {
			a.notice()
		}
	}
}

func (a *annealer) polish() {
	for range 3 {
		a.chainDisks, a.points = a.chainDisks[:0], a.points[:0]
		for i, s := range a.stops {
			disk := waypoint.Disk{Point: s.Point}
			if i > 0 && i < a.last() {
				disk = a.disks[s.disk]
			}
			a.chainDisks, a.points = append(a.chainDisks, disk), append(a.points, s.Point)
		}
		a.work += 70 * len(a.stops) * a.chain.Shorten(a.chainDisks, a.points)
		for i := 1; i < a.last(); i++ {
			a.move(i, a.points[i])
		}
		a.lost = a.lost[:0]
		a.settle()
		if len(a.lost) == 0 {
			return
		}
		for len(a.lost) > 0 && len(a.stops) < 2*len(a.points) {
			disk := a.lost[len(a.lost)-1]
			a.lost = a.lost[:len(a.lost)-1]
			if a.counts[disk] == 0 {
				leg := a.cheapestLeg(a.disks[disk], math.Inf(1))
				a.insert(leg+1, corner{a.disks[disk].Between(a.stops[leg].Point, a.stops[leg+1].Point), disk})
				a.settle()
			}
		}
		if a.length <= a.limit && a.prize > a.record.prize {
			return
		}
	}
}

func (a *annealer) offer(disk int32) {
	if a.counts[disk] != 0 {
		return
	}
	m := &a.marks[disk]
	if m.step != a.steps {
		*m = mark{step: a.steps}
	}
	if !m.pooled && int(m.tries) < triesPerDisk {
		m.pooled = true
		m.tries++
		a.pool = append(a.pool, disk)
	}
}

func (a *annealer) offerAround(disk int32) {
	if disk == noDisk {
		return
	}
	for _, other := range a.neighbours[disk][:offeredNeighbours] {
		a.offer(other)
	}
	a.work += 25
}

func (a *annealer) ban(disk int32) { a.marks[disk] = mark{step: a.steps, tries: 255} }

func (a *annealer) recount() {
	a.dropSlack()
	a.settle()
	for _, disk := range a.lost {
		a.offer(disk)
	}
	a.lost = a.lost[:0]
}

func (a *annealer) least() float64 { return leastSaving * a.scale }

func (a *annealer) repair(price float64) {
	a.recount()
	for inserted := 0; len(a.pool) > 0 && inserted < insertionsPerStep; {
		i := a.below(len(a.pool))
		disk := a.pool[i]
		a.pool[i] = a.pool[len(a.pool)-1]
		a.pool = a.pool[:len(a.pool)-1]
		a.marks[disk].pooled = false
		a.work += 10
		if a.counts[disk] != 0 {
			continue
		}
		worth := float64(a.prizes[disk])
		if a.collect(disk, a.allowance(worth/price)) {
			inserted++
			a.recount()
		}
	}
	a.pool = a.pool[:0]
}

// allowance is the detour whose burden is the given one.
func (a *annealer) allowance(burden float64) float64 {
	beyond := a.burden(a.length) + burden - a.limit
	if beyond <= 0 {
		return burden
	}
	slope := 1 + excessSlope
	return a.limit + 2*beyond/(slope+math.Sqrt(slope*slope+4*beyond*excessCurve/a.scale)) - a.length
}

func (a *annealer) collect(disk int32, allowance float64) bool {
	leg := a.cheapestLeg(a.disks[disk], allowance)
	if leg < 0 {
		return false
	}
	a.insert(leg+1, corner{a.disks[disk].Between(a.stops[leg].Point, a.stops[leg+1].Point), disk})
	a.work += 100
	a.relax(leg+1, a.least())
	a.tighten(leg, leg+2, a.least())
	a.offerAround(disk)
	return true
}

func (a *annealer) cut(at, count int) {
	count = min(count, a.last()-1)
	if count <= 0 {
		return
	}
	from := min(max(at-a.below(count), 1), a.last()-count)
	if a.uniform() < banChance {
		a.ban(a.stops[from+a.below(count)].disk)
	}
	for _, s := range a.stops[from : from+count] {
		a.offerAround(s.disk)
	}
	a.remove(from, from+count)
	a.tighten(from-1, from, a.least())
}

func (a *annealer) cutSize() int { u := a.uniform(); return 1 + int(longestCut*u*u) }

func (a *annealer) stranger(at int) int32 {
	disk := a.stops[at].disk
	if disk == noDisk || a.uniform() < farChance {
		for range 4 {
			if disk = int32(a.below(len(a.disks))); a.counts[disk] == 0 {
				return disk
			}
		}
		return noDisk
	}
	for range 6 {
		if disk = a.neighbours[disk][a.below(neighbourCount)]; a.counts[disk] == 0 {
			return disk
		}
	}
	return noDisk
}

func (a *annealer) somewhereNear(at int) op.Point {
	s := &a.stops[at]
	spread := a.length / float64(a.last())
	return op.Point{X: s.X + spread*(2*a.uniform()-1), Y: s.Y + spread*(2*a.uniform()-1)}
}

func (a *annealer) disturb() {
	at := a.below(len(a.stops))
	u := a.uniform()
	switch {
	case u < reverseChance && a.last() > 3:
		other := a.nearestStop(a.somewhereNear(at), at-1, at+2)
		i, j := min(at, other), max(at, other)
		if shift := a.below(2); i+shift > 0 && j+shift <= a.last() {
			i, j = i+shift, j+shift
			a.reverse(i, j)
			a.offerAround(a.stops[i].disk)
			a.offerAround(a.stops[j].disk)
			a.tighten(i-1, i, a.least())
			a.tighten(j-1, j, a.least())
			if a.uniform() < cutJointsChance {
				a.cut(j, a.cutSize())
				a.cut(i, a.cutSize())
			}
			return
		}
		a.cut(at, a.cutSize())
	case u < reverseChance+relocateChance && a.last() > 4:
		a.swapStretches(at)
	case u < reverseChance+relocateChance+forceChance:
		disk := a.stranger(at)
		if disk == noDisk {
			a.cut(at, a.cutSize())
			return
		}
		v := a.uniform()
		if v < cutNearChance {
			a.cut(a.nearestStop(a.disks[disk].Point, 0, 0), a.cutSize())
		} else if v < cutNearChance+cutElsewhereChance {
			a.cut(a.below(len(a.stops)), a.cutSize())
		}
		a.collect(disk, a.limit)
	default:
		where := a.somewhereNear(at)
		a.cut(at, a.cutSize())
		v := a.uniform()
		if v < secondCutChance {
			if other := a.nearestStop(where, at-2, at+2); other >= 0 {
				a.cut(other, a.cutSize())
			}
		} else if v < secondCutChance+offerElsewhereChance {
			a.offerAround(a.stops[a.below(len(a.stops))].disk)
		}
	}
}

// swapStretches moves a stretch of the route elsewhere.
func (a *annealer) swapStretches(at int) {
	// The stretch runs from at to a stop near it, so that the gap closes cheaply.
	other := a.nearestStop(a.somewhereNear(at), at-1, at+2)
	i, j := max(min(at, other), 1), min(max(at, other), a.last())
	if j-i < 2 {
		a.cut(at, a.cutSize())
		return
	}
	// As a loop, the stretch may open anywhere.
	m := i + a.below(j-i)
	k := a.nearestStop(a.somewhereNear(m), i-1, j+1)
	if k < 0 {
		a.cut(at, a.cutSize())
		return
	}
	k = min(max(k+a.below(2), 1), a.last())
	// The loop goes before stop k.
	var joints [4]int
	size := j - i
	a.reverse(i, m)
	a.reverse(m, j) // now the loop, opened at m, backwards
	var from int
	if k >= j {
		a.reverse(i, k)
		a.reverse(i, k-size)
		from = k - size
		joints = [4]int{i, from, from + j - m, k}
	} else {
		a.reverse(k, j)
		a.reverse(k+size, j)
		from = k
		joints = [4]int{k, from + j - m, k + size, j}
	}
	s := a.stops
	if s[from-1].DistanceTo(s[from+size-1].Point)+s[from].DistanceTo(s[from+size].Point) < s[from-1].leg+s[from+size-1].leg {
		a.reverse(from, from+size)
	}
	for _, joint := range joints {
		a.tighten(joint-1, joint, a.least())
		a.offerAround(a.stops[joint].disk)
	}
}
