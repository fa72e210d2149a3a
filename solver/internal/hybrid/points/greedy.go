package points

import (
	"container/heap"
	"math"
	"slices"
)

// skeleton lays out a tour's overall shape, through up to count random nodes and within a length.
func (w *worker) skeleton(count int, length float64) *tour {
	t := newTour(w.graph, []node{start, end})
	for range count {
		v, rival := node(w.rng.intN(w.size())), node(w.rng.intN(w.size()))
		if w.rewards[rival] > w.rewards[v] {
			v = rival
		}
		if t.visits(v) {
			continue
		}
		if best := t.placeAnywhere(v); t.length+best.detour <= length {
			t.insert(v, best.after)
		}
		w.work += t.stops
	}
	w.work += w.size()
	return t
}

// greedyInsertion grows a tour up to the budget by reward per added length, as Ramesh and Brown (1991) do.
type greedyInsertion struct {
	*worker
	tour   *tour
	queue  priorityQueue
	latest []float64 // by node: the ratio of its entry in the queue, or 0
}

func newGreedyInsertion(w *worker, t *tour) *greedyInsertion {
	f := &greedyInsertion{worker: w, tour: t, latest: make([]float64, w.size())}
	for v := range node(w.size()) {
		if !t.visits(v) {
			f.push(v)
		}
	}
	return f
}

// advance tries the top candidate, and reports whether any are left.
func (f *greedyInsertion) advance() bool {
	if len(f.queue) == 0 {
		return false
	}
	t, top := f.tour, f.queue.take()
	v := top.node
	f.work += 10
	if t.visits(v) || top.ratio != f.latest[v] {
		return true
	}
	f.latest[v] = 0
	best, ratio := f.evaluate(v)
	if ratio < top.ratio {
		f.push(v)
		return true
	}
	t.insert(v, best.after)
	for _, near := range f.neighbours[v] {
		if !t.visits(near.node) {
			f.push(near.node)
		}
	}
	return true
}

// evaluate gives a ratio of 0 to a node that does not fit.
func (f *greedyInsertion) evaluate(v node) (best place, ratio float64) {
	best = f.tour.placeNearby(v)
	f.work += len(f.neighbours[v])
	if f.tour.length+best.detour > f.limit {
		return best, 0
	}
	return best, math.Min(f.rewards[v]/max(best.detour, 1e-12*f.limit), math.MaxFloat64)
}

func (f *greedyInsertion) push(v node) {
	if _, ratio := f.evaluate(v); ratio > f.latest[v] {
		f.latest[v] = ratio
		f.queue.add(candidate{v, ratio})
	}
}

// repair removes the stops that earn least per length until the tour is within the budget.
func (t *tour) repair() {
	if t.length <= t.limit {
		return
	}
	waste := func(v node) float64 { return t.saving(v) / max(t.rewards[v], 1e-100) }
	var queue priorityQueue
	for v := t.links[start].next; v != end; v = t.links[v].next {
		queue = append(queue, candidate{v, waste(v)})
	}
	heap.Init(&queue)
	for t.length > t.limit && len(queue) > 0 {
		top := queue.take()
		if !t.visits(top.node) || waste(top.node) != top.ratio {
			continue
		}
		old := t.links[top.node]
		t.remove(top.node)
		for _, v := range [...]node{old.previous, old.next} {
			if v >= firstStop {
				queue.add(candidate{v, waste(v)})
			}
		}
	}
}

// repaired returns a copy within the budget.
func (t *tour) repaired() *tour {
	t = &tour{graph: t.graph, links: slices.Clone(t.links), totals: t.totals}
	t.repair()
	return t
}

type candidate struct {
	node  node
	ratio float64
}

// priorityQueue is a heap with the highest ratio on top.
type priorityQueue []candidate

func (q priorityQueue) Len() int           { return len(q) }
func (q priorityQueue) Less(i, j int) bool { return q[i].ratio > q[j].ratio }
func (q priorityQueue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *priorityQueue) Push(item any)     { *q = append(*q, item.(candidate)) }

// Pop returns nothing, which saves an allocation: take has already read the candidate.
func (q *priorityQueue) Pop() any {
	*q = (*q)[:len(*q)-1]
	return nil
}

func (q *priorityQueue) add(item candidate) {
	*q = append(*q, item)
	heap.Fix(q, len(*q)-1)
}

func (q *priorityQueue) take() candidate {
	top := (*q)[0]
	heap.Pop(q)
	return top
}
