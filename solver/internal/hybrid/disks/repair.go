package disks

import "math"

// mark is what one step has done with a disk.
type mark struct {
	step   uint32
	tries  uint8
	pooled bool
}

// offer puts a disk in the pool, unless it is collected or this step has tried it enough.
func (a *annealer) offer(disk int32) {
	if a.counts[disk] != 0 {
		return
	}
	m := &a.marks[disk]
	if step := uint32(a.steps); m.step != step {
		*m = mark{step: step}
	}
	if !m.pooled && int(m.tries) < triesPerDisk {
		m.pooled = true
		m.tries++
		a.pool = append(a.pool, disk)
	}
}

func (a *annealer) offerAround(c corner) {
	if c.isPinned() {
		return
	}
	for _, other := range a.neighbours[c.disk][:offeredNeighbours] {
		a.offer(other)
	}
	a.work += 25
}

// ban keeps a disk out of the pool for this step.
func (a *annealer) ban(disk int32) { a.marks[disk] = mark{step: uint32(a.steps), tries: math.MaxUint8} }

// recount settles the path, and offers the disks that it has lost.
func (a *annealer) recount() {
	a.dropSlack()
	a.settle()
	for _, disk := range a.lost {
		a.offer(disk)
	}
	a.lost = a.lost[:0]
}

// repair collects, in random order, the disks of the pool that pay for their detour at the price.
func (a *annealer) repair(price float64) {
	a.recount()
	for inserted, until := 0, a.work+workPerEpoch; len(a.pool) > 0 && inserted < insertionsPerStep && a.work < until; {
		i, last := a.below(len(a.pool)), len(a.pool)-1
		disk := a.pool[i]
		a.pool[i], a.pool = a.pool[last], a.pool[:last]
		a.marks[disk].pooled = false
		a.work += 10
		if a.counts[disk] == 0 && a.collect(disk, a.allowance(a.length, float64(a.prizes[disk])/price)) {
			inserted++
			a.recount()
		}
	}
	a.pool = a.pool[:0]
}

// collect bends the cheapest leg to the disk, if the detour is within the allowance.
func (a *annealer) collect(disk int32, allowance float64) bool {
	at, ok := a.bendTo(disk, allowance)
	if ok {
		a.pullTaut(at-1, at+1)
		a.offerAround(a.stops[at].corner)
	}
	return ok
}

func (a *annealer) pullTaut(first, last int) { a.tighten(first, last, leastSaving*a.scale) }
