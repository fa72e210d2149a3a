package points

import (
	"slices"
)

const (
	childrenPerPair = 30
	pMut            = 5
	pMutHeat        = 0
	pEnt            = 1
	pStall          = 6
	pGsteer         = 0.3
)

// breeding evolves a population. In each generation every member is crossed with the next in a random order,
// and gives way to the child that gains most for the variety that it costs.
type breeding struct {
	*mover
	members []*tour
	price   price
	finder  *cycleFinder
	child   *child
	census  *census
	chosen  []change

	turn int
	// Progress is judged at the first price, since a changing one could find a gain in going back and forth.
	yardstick price
	milestone totals // the population's mean when it last made progress
	stalled   int    // generations since then
}

func newBreeding(m *mover, size int) *breeding {
	return &breeding{
		mover: m, finder: newCycleFinder(m.workshop), child: newChild(m.workshop), census: newCensus(m.size(), size),
	}
}

// add takes a member with the price at which it settled. The population begins at the mean of their rates.
func (b *breeding) add(t *tour, p price) {
	b.members = append(b.members, t)
	b.census.count(t, 1)
	b.work += 2 * b.size()
	p.rate = b.price.rate + (p.rate-b.price.rate)/float64(len(b.members))
	p.window = 0.2 * b.limit
	b.price, b.yardstick = p, p
}

// advance crosses one pair, and reports whether the population is still changing.
func (b *breeding) advance() bool {
	mother, father := b.members[b.turn], b.members[(b.turn+1)%len(b.members)]
	if b.cross(mother, father) {
		b.census.count(mother, -1)
		b.child.replaceParent(b.chosen)
		b.consider(mother)
		b.mend(mother)
		b.census.count(mother, 1)
		b.work += 3 * b.size()
	}
	if b.turn++; b.turn < len(b.members) {
		return true
	}
	return b.endGeneration()
}

// cross chooses the changes that make the best child, and reports whether any child beats its mother.
func (b *breeding) cross(mother, father *tour) bool {
	cycles := b.finder.split(mother, father)
	if len(cycles) == 0 {
		return false
	}
	c := b.child
	c.copyParent(mother)
	best, least := 0.0, 1e-9*b.price.rate*mother.meanLeg()
	for _, cycle := range cycles[:min(len(cycles), childrenPerPair)] {
		if c.trade(cycle, &b.price) {
			if gain := b.price.gain(mother.totals, c.totals); gain > least {
				merit := gain
				if pEnt > 0 {
					merit /= max(-b.census.effect(c.changes), 1e-9)
				}
				if merit > best {
					best, b.chosen = merit, append(b.chosen[:0], c.changes...)
				}
			}
		}
		c.revert()
	}
	return best > 0
}

// mend searches around the legs that a child has gained.
func (b *breeding) mend(t *tour) {
	b.aim(t, &b.price, pMutHeat*t.meanLeg())
	for range pMut {
		if v := b.chosen[b.dice.below(len(b.chosen))].from; t.visits(v) {
			b.move(v)
		}
	}
}

func (b *breeding) endGeneration() bool {
	mean := totals{stops: b.members[0].stops}
	for _, t := range b.members {
		mean.reward += t.reward / float64(len(b.members))
		mean.length += t.length / float64(len(b.members))
	}
	b.price.steer(mean.length, pGsteer)
	shuffle(b.dice, b.members)
	b.turn = 0
	b.stalled++
	if b.milestone.stops == 0 || b.yardstick.gain(b.milestone, mean) > 0.05*b.yardstick.marginal(mean.length)*mean.meanLeg() {
		b.milestone, b.stalled = mean, 0
	}
	return b.stalled < pStall
}

func (b *breeding) fittest() *tour {
	return slices.MaxFunc(b.members, func(x, y *tour) int {
		if b.price.value(x.totals) > b.price.value(y.totals) {
			return 1
		}
		return -1
	})
}
