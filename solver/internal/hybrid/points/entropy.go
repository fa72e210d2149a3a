package points

import "math"

// edgeFrequencies counts the members that use each leg, for the edge entropy of Nagata and Kobayashi (2013).
type edgeFrequencies struct {
	counts  [][]legCount // by the lower node
	entropy []float64    // by count: what a leg adds to the population's entropy
}

type legCount struct {
	to    node
	count int32
}

func newEdgeFrequencies(nodes, members int) *edgeFrequencies {
	// A member can use a leg twice, there and back, and an offspring once more.
	c := &edgeFrequencies{counts: make([][]legCount, nodes), entropy: make([]float64, 2*members+3)}
	for count := 1; count < len(c.entropy); count++ {
		share := float64(count) / float64(members)
		c.entropy[count] = -share * math.Log(share)
	}
	return c
}

// adjust changes a leg's count, and returns the change in entropy.
func (f *edgeFrequencies) adjust(a, b node, by int32) float64 {
	a, b = min(a, b), max(a, b)
	counts, i := f.counts[a], 0
	for i < len(counts) && counts[i].to != b {
		i++
	}
	if i == len(counts) {
		counts = append(counts, legCount{to: b})
		f.counts[a] = counts
	}
	old := counts[i].count
	counts[i].count += by
	return f.entropy[old+by] - f.entropy[old]
}

// addTour counts a new member's legs.
func (f *edgeFrequencies) addTour(t *tour) {
	for v := range node(len(f.counts)) {
		f.adjust(v, t.ends(v)[1], 1)
	}
}

// entropyChange is the change in entropy that an offspring would make.
func (f *edgeFrequencies) entropyChange(changes []change) (entropy float64) {
	for _, change := range changes {
		entropy += f.adjust(change.from, change.to, change.sign())
	}
	for i := len(changes) - 1; i >= 0; i-- {
		f.adjust(changes[i].from, changes[i].to, -changes[i].sign())
	}
	return entropy
}

func (c change) sign() int32 {
	if c.added {
		return 1
	}
	return -1
}
