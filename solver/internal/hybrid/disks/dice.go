package disks

import (
	"math/bits"
	"math/rand/v2"

	"orienteer/solver/internal/search"
)

// dice draws without the interface call of rand.Rand.
type dice struct{ source *rand.PCG }

func newDice(seed uint64, thread int) dice { return dice{search.NewRandom(seed, uint64(thread))} }

// uniform is at least 0 and below 1.
func (d dice) uniform() float64 { return float64(d.source.Uint64()>>11) / (1 << 53) }

func (d dice) chance(p float64) bool { return d.uniform() < p }

func (d dice) below(n int) int {
	high, _ := bits.Mul64(d.source.Uint64(), uint64(n))
	return int(high)
}
