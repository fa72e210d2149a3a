package points

import "math"

// census counts how many members of a population use each leg.
type census struct {
	counts  [][]legCount // by the lower node
	entropy []float64    // by count: what a leg adds to the population's entropy
}

type legCount struct {
	to    node
	count int32
}

func newCensus(nodes, members int) *census {
	// A member can use a leg twice, there and back, and a child once more.
	c := &census{counts: make([][]legCount, nodes), entropy: make([]float64, 2*members+3)}
	for count := 1; count < len(c.entropy); count++ {
		share := float64(count) / float64(members)
		c.entropy[count] = -share * math.Log(share)
	}
	return c
}

// adjust changes a leg's count, and returns the change in entropy.
func (c *census) adjust(a, b node, by int32) float64 {
	a, b = min(a, b), max(a, b)
	counts, i := c.counts[a], 0
	for i < len(counts) && counts[i].to != b {
		i++
	}
	if i == len(counts) {
		counts = append(counts, legCount{to: b})
		c.counts[a] = counts
	}
	old := counts[i].count
	counts[i].count += by
	return c.entropy[old+by] - c.entropy[old]
}

// enrol counts a new member's legs.
func (c *census) enrol(t *tour) {
	for v := range node(len(c.counts)) {
		c.adjust(v, t.ends(v)[1], 1)
	}
}

// effect is the change in entropy that a child would make.
func (c *census) effect(changes []change) (entropy float64) {
	for _, change := range changes {
		entropy += c.adjust(change.from, change.to, change.sign())
	}
	for i := len(changes) - 1; i >= 0; i-- {
		c.adjust(changes[i].from, changes[i].to, -changes[i].sign())
	}
	return entropy
}

func (c change) sign() int32 {
	if c.added {
		return 1
	}
	return -1
}
