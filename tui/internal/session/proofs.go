package session

import (
	"sync"

	"orienteer/solver/mission"
	"orienteer/solver/study"
)

// Proofs holds the optimal values that runs have proved, so that other runs of the same problem can be measured
// against them. It is safe for concurrent use, and nil holds none.
type Proofs struct{ values sync.Map }

type problemKey struct {
	fingerprint    string
	budget, radius float64 // the radius is -1 for the sites' own
	mission        mission.Mission
}

func keyOf(s study.Settings) problemKey {
	key := problemKey{s.Fingerprint, s.Budget, -1, s.Mission}
	if s.Radius != nil {
		key.radius = *s.Radius
	}
	return key
}

// Add keeps the value of a run, if it is proved.
func (p *Proofs) Add(record study.Record) {
	if p != nil && record.Proved {
		p.values.Store(keyOf(record.Settings), record.Objective())
	}
}

// Lookup ignores the settings of the search.
func (p *Proofs) Lookup(s study.Settings) (optimum float64, ok bool) {
	if p == nil {
		return 0, false
	}
	value, _ := p.values.Load(keyOf(s))
	optimum, ok = value.(float64)
	return optimum, ok
}
