package points

import "orienteer/solver/internal/hybrid/islands"

// workshop holds what all parts of one island use: its dice, its count of work and its best route.
type workshop struct {
	*graph
	dice dice
	// work is the island's clock. One unit is about the time that it takes to try one place for a node.
	work int

	best       []node // a path within the budget
	bestTotals totals
	spare      []node
	copied     int // the nodes that consider has copied
}

// consider keeps a tour that is the best within the budget. While records come thick and fast it passes over
// some, so that copying takes a fixed share of the work however long the tour is.
func (w *workshop) consider(t *tour) {
	if t.length <= w.limit && islands.Better(w.problem.Question, t.score(), w.bestTotals.score()) && w.copied <= w.work/8 {
		w.copied += t.stops
		w.keepIfBest(t)
	}
}

func (w *workshop) keepIfBest(t *tour) {
	w.spare = t.path(w.spare)
	w.work += t.stops
	if t.length <= w.limit && (w.best == nil || islands.Better(w.problem.Question, t.score(), w.bestTotals.score())) {
		w.best, w.spare, w.bestTotals = w.spare, w.best, t.totals
	}
}

// collectsAll reports whether the best route has every reward that can be reached.
func (w *workshop) collectsAll() bool {
	return len(w.best) >= w.rewarded && w.countRewarded(w.best) == w.rewarded
}
