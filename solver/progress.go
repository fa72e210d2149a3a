package solver

import (
	"time"

	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// Progress reports a completed epoch. Its methods work only during the call to Options.Observe. Each costs
// time in proportion to the problem, and returns values that the caller owns.
type Progress struct {
	Epoch   int // counted from 1
	Epochs  int // the limit, or 0 when only time limits the run
	Elapsed time.Duration

	run *run
}

// Current is the route that this epoch worked on.
func (p Progress) Current() op.Tour { return p.run.tour(p.run.search.Current()) }

// Best is the best route so far.
func (p Progress) Best() op.Tour { return p.run.tour(p.run.search.Best()) }

// Network is the chain of neurons, or nil when the algorithm has none.
func (p Progress) Network() []op.Point {
	if networked, ok := p.run.search.(search.Networked); ok {
		return networked.Network()
	}
	return nil
}
