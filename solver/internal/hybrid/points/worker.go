package points

import "orienteer/solver/internal/hybrid/islands"

// worker holds what all parts of one island use: its random numbers, its count of work and its incumbent.
type worker struct {
	*graph
	rng rng
	// work is the island's clock. One unit is about the time that it takes to try one place for a node.
	work int

	incumbent       []node // the best path within the budget
	incumbentTotals totals
	spare           []node
	copied          int // the nodes that consider has copied
}

// consider keeps a tour that is the best within the budget. While records come thick and fast it passes over
// some, so that copying takes a fixed share of the work however long the tour is.
func (w *worker) consider(t *tour) {
	if t.length <= w.limit && islands.Better(w.problem.Question, t.score(), w.incumbentTotals.score()) && w.copied <= w.work/8 {
		w.copied += t.stops
		w.keepIfBest(t)
	}
}

func (w *worker) keepIfBest(t *tour) {
	w.spare = t.path(w.spare)
	w.work += t.stops
	if t.length <= w.limit && (w.incumbent == nil || islands.Better(w.problem.Question, t.score(), w.incumbentTotals.score())) {
		w.incumbent, w.spare, w.incumbentTotals = w.spare, w.incumbent, t.totals
	}
}

// collectsAll reports whether the best route has every reward that can be reached.
func (w *worker) collectsAll() bool {
	return len(w.incumbent) >= w.rewarded && w.countRewarded(w.incumbent) == w.rewarded
}
