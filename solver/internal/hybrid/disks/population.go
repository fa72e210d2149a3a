package disks

import (
	"cmp"
	"slices"

	"orienteer/solver/internal/hybrid/disks/eax"
	"orienteer/solver/internal/hybrid/rng"
	"orienteer/solver/op"
)

// population evolves routes that have every disk by edge assembly crossover, after Lei and Hao (2024).
// A generation crosses each member with the next, and the shortest child takes its place if it is shorter.
// It works on the annealer's path.
type population struct {
	*annealer
	members []solution
	size    int // at which it is full

	crossover *eax.Crossover
	parents   [2][]eax.Corner
	child     []corner
	joints    []op.Point // the starts of the legs that the child does not have from its first parent

	turn, children int      // the first parent, and the children that it is yet to have
	fittest        solution // of that parent and its children so far
	mean           float64  // the members' length when it last fell
	stalled        int      // generations since then
}

func newPopulation(a *annealer) *population {
	return &population{annealer: a, size: firstPopulation, crossover: eax.New(len(a.disks), a.rng)}
}

// add takes a copy of a route.
func (p *population) add(s solution) {
	p.members = append(p.members, solution{slices.Clone(s.corners), s.totals})
	p.turn, p.children, p.mean, p.stalled = 0, 0, 0, 0
}

func (p *population) isEvolving() bool {
	return len(p.members) >= p.size && p.stalled < stallGenerations
}

// advance makes one child, if the parents differ.
func (p *population) advance() {
	if p.children == 0 {
		p.pair()
	}
	if p.children > 0 {
		p.children--
		p.breed()
	}
	if p.children > 0 {
		return
	}
	if member := &p.members[p.turn]; p.fittest.length < member.length {
		if p.rng.Chance(childPolishChance) {
			p.morph(p.fittest.corners)
			p.updateCoverage()
			p.polish()
			p.keepIfFittest()
		}
		*member, p.fittest = p.fittest, *member
	}
	if p.turn++; p.turn == len(p.members) {
		p.endGeneration()
	}
}

func (p *population) pair() {
	for i := range p.parents {
		p.parents[i] = p.parents[i][:0]
		for _, c := range p.members[(p.turn+i)%len(p.members)].corners {
			p.parents[i] = append(p.parents[i], eax.Corner{Point: c.Point, Disk: c.disk})
		}
	}
	p.children = min(p.crossover.Pair(p.parents[0], p.parents[1]), childrenPerPair)
	p.fittest.totals = p.members[p.turn].totals
}

// breed makes a child, collects the disks that it misses, and improves it around its joints.
func (p *population) breed() {
	p.morph(p.members[p.turn].corners)
	p.updateCoverage()
	p.checkpoint() // which forgets the disks lost so far, and frees the lists of earlier children
	p.child, p.joints = p.child[:0], p.joints[:0]
	for _, c := range p.crossover.Child(p.children) {
		p.child = append(p.child, corner{c.Point, c.Disk})
	}
	p.work, p.crossover.Work = p.work+p.crossover.Work, 0
	p.morph(p.withEnd(p.child[:len(p.child)-1])) // a free end follows the new last corner
	p.steps++                                    // so that every disk may be offered again
	for i := range p.last() {
		if p.stops[i].stale {
			p.joints = append(p.joints, p.stops[i].Point)
		}
	}
	if len(p.joints) == 0 {
		return
	}
	for i := p.last() - 1; i >= 0; i-- {
		if p.stops[i].stale {
			p.tighten(i, i+1)
		}
	}
	p.recreate(1)
	if p.missing(p.totals) > 0 {
		return
	}
	p.keepIfFittest()
	if p.length > p.members[p.turn].length+mostChildExcess*p.scale {
		return
	}
	p.temperature = childTemperature * p.scale
	for range min(stepsPerJoint*len(p.joints), mostChildSteps) {
		p.proposeAt(p.nearestStop(p.joints[p.rng.IntN(len(p.joints))], 0, 0))
		p.decide()
		p.keepIfFittest()
	}
}

func (p *population) keepIfFittest() {
	if p.length < p.fittest.length && p.missing(p.totals) == 0 {
		p.length = p.extent()
		p.fittest = solution{p.appendCorners(p.fittest.corners[:0]), p.totals}
	}
}

func (p *population) endGeneration() {
	mean := 0.0
	for _, member := range p.members {
		mean += member.length / float64(len(p.members))
	}
	if p.stalled++; p.mean == 0 || mean < p.mean-leastProgress*p.scale {
		p.mean, p.stalled = mean, 0
	}
	rng.Shuffle(p.rng, p.members)
	p.turn = 0
}

func (p *population) shortest() solution {
	return slices.MinFunc(p.members, func(a, b solution) int { return cmp.Compare(a.length, b.length) })
}
