package disks

import (
	"testing"

	"orienteer/solver/internal/optest"
	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

func TestRoutesObeyTheRules(t *testing.T) {
	for seed := range uint64(60) {
		p := optest.Plane(seed, 40)
		s := New(search.Config{Problem: p, Seed: seed, Threads: 1})
		for i := 0; i < 3 && s.Epoch(t.Context()) == search.Continue; i++ {
			if _, _, err := op.NewJudge(p).Measure(s.Best()); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
}
