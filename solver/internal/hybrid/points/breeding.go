package points

import (
	"cmp"
	"slices"
)

const (
	// patientGenerations is how many generations without progress end a young population.
	patientGenerations = 6
	// steeringPerGeneration is the share of the way that the price moves towards the population's length.
	steeringPerGeneration = 0.3
	// leastProgress is the smallest gain that counts, as the cost of so many mean legs.
	leastProgress = 0.05
	// breedingWindow is the price's window, as a share of the budget. Narrower ones refuse too many trades.
	breedingWindow = 0.2
)

// breeding evolves a population. In each generation every member is crossed with the next in a random order.
type breeding struct {
	*workshop
	members  []*tour
	fittest  *tour // as of the last generation
	price    price
	census   *census
	crossing *crossing

	turn       int // the members whose crossing has begun in this generation
	generation int
	milestone  totals // the population's mean when it last made progress
	stalled    int    // generations since then
}

func newBreeding(m *mover, size int) *breeding {
	b := &breeding{workshop: m.workshop, census: newCensus(m.size(), size)}
	b.crossing = newCrossing(m, b.census, &b.price)
	return b
}

// add takes a member with the price at which it settled. The population begins at the mean of their rates.
func (b *breeding) add(t *tour, p price) {
	b.members, b.fittest = append(b.members, t), t
	b.census.enrol(t)
	b.work += 2 * b.size()
	p.rate = b.price.rate + (p.rate-b.price.rate)/float64(len(b.members))
	p.window = breedingWindow * b.limit
	b.price = p
}

// advance does a step of a crossing, and reports whether the population is still changing.
func (b *breeding) advance() bool {
	switch {
	case b.crossing.advance():
	case b.turn < len(b.members):
		b.crossing.begin(b.members[b.turn], b.members[(b.turn+1)%len(b.members)])
		b.turn++
	default:
		return b.endGeneration()
	}
	return true
}

func (b *breeding) endGeneration() bool {
	mean := totals{stops: b.members[0].stops}
	for _, t := range b.members {
		mean.reward += t.reward / float64(len(b.members))
		mean.length += t.length / float64(len(b.members))
	}
	b.price.steer(mean.length, steeringPerGeneration)
	b.fittest = slices.MaxFunc(b.members, func(x, y *tour) int {
		return cmp.Compare(b.price.value(x.totals), b.price.value(y.totals))
	})
	shuffle(b.dice, b.members)
	b.turn, b.generation, b.stalled = 0, b.generation+1, b.stalled+1
	if b.generation == 1 || b.price.gain(b.milestone, mean) > leastProgress*b.price.marginal(mean.length)*mean.meanLeg() {
		b.milestone, b.stalled = mean, 0
	}
	// A swinging price can find a gain in going back and forth for ever, so age ends a population too.
	return b.stalled < patientGenerations+b.generation/20 && b.generation < 30+min(mean.stops/2, 300)
}
