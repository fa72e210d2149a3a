package points

import (
	"math"
	"math/rand/v2"
)

// rng draws the few kinds of number that the search needs, without the indirection of a rand.Rand.
type rng struct {
	*rand.PCG
}

// intN is uniform from 0 to n-1, to within n in 2³².
func (r rng) intN(n int) int { return int(r.Uint64() >> 32 * uint64(n) >> 32) }

// uniform is above 0 and up to 1.
func (r rng) uniform() float64 { return float64(r.Uint64()>>11+1) / (1 << 53) }

// logUniform is between low and high, with a uniform logarithm.
func (r rng) logUniform(low, high float64) float64 { return low * math.Pow(high/low, r.uniform()) }

func shuffle[T any](r rng, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := r.intN(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}

// nodeSet is a set of nodes that is emptied in constant time.
type nodeSet struct {
	stamps []uint32
	now    uint32
}

func newNodeSet(size int) nodeSet { return nodeSet{stamps: make([]uint32, size), now: 1} }

func (s *nodeSet) add(v node)      { s.stamps[v] = s.now }
func (s *nodeSet) has(v node) bool { return s.stamps[v] == s.now }

func (s *nodeSet) reset() {
	if s.now++; s.now == 0 {
		clear(s.stamps)
		s.now = 1
	}
}
