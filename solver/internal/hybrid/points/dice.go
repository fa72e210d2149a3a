package points

import (
	"math"
	"math/rand/v2"
)

// dice draws the few kinds of number that the search needs, without the indirection of a rand.Rand.
type dice struct {
	*rand.PCG
}

// below is uniform from 0 to n-1, to within n in 2³².
func (d dice) below(n int) int { return int(d.Uint64() >> 32 * uint64(n) >> 32) }

// share is uniform above 0 and up to 1.
func (d dice) share() float64 { return float64(d.Uint64()>>11+1) / (1 << 53) }

// scaled is between low and high, with a uniform logarithm.
func (d dice) scaled(low, high float64) float64 { return low * math.Pow(high/low, d.share()) }

func shuffle[T any](d dice, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := d.below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}

// marks is a set of nodes that is emptied in constant time.
type marks struct {
	stamps []uint32
	now    uint32
}

func newMarks(size int) marks { return marks{stamps: make([]uint32, size), now: 1} }

func (m *marks) add(v node)      { m.stamps[v] = m.now }
func (m *marks) has(v node) bool { return m.stamps[v] == m.now }

func (m *marks) reset() {
	if m.now++; m.now == 0 {
		clear(m.stamps)
		m.now = 1
	}
}
