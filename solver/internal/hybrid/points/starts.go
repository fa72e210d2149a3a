package points

import (
	"container/heap"
	"math"
	"slices"
)

// sketch lays out a tour's overall shape, through up to count random nodes and within a length.
func (w *workshop) sketch(count int, length float64) *tour {
	t := newTour(w.graph, []node{start, end})
	for range count {
		v, rival := node(w.dice.below(w.size())), node(w.dice.below(w.size()))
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

// filling grows a tour up to the budget, taking the nodes beside it by reward per added length.
type filling struct {
	*workshop
	tour   *tour
	bids   bids
	latest []float64 // by node: the worth of its bid in the queue, or 0
}

func newFilling(w *workshop, t *tour) *filling {
	f := &filling{workshop: w, tour: t, latest: make([]float64, w.size())}
	for v := range node(w.size()) {
		if !t.visits(v) {
			f.bid(v)
		}
	}
	return f
}

// advance settles one bid, and reports whether any are left.
func (f *filling) advance() bool {
	if len(f.bids) == 0 {
		return false
	}
	t, top := f.tour, f.bids.take()
	v := top.node
	f.work += 10
	if t.visits(v) || top.worth != f.latest[v] {
		return true
	}
	f.latest[v] = 0
	best, worth := f.appraise(v)
	if worth < top.worth {
		f.bid(v)
		return true
	}
	t.insert(v, best.after)
	for _, near := range f.neighbours[v] {
		if !t.visits(near.node) {
			f.bid(near.node)
		}
	}
	return true
}

// appraise gives a worth of 0 to a node that does not fit.
func (f *filling) appraise(v node) (best place, worth float64) {
	best = f.tour.placeNearby(v)
	f.work += len(f.neighbours[v])
	if f.tour.length+best.detour > f.limit {
		return best, 0
	}
	return best, math.Min(f.rewards[v]/max(best.detour, 1e-12*f.limit), math.MaxFloat64)
}

func (f *filling) bid(v node) {
	if _, worth := f.appraise(v); worth > f.latest[v] {
		f.latest[v] = worth
		f.bids.add(bid{v, worth})
	}
}

// trim removes the stops that earn least per length until the tour is within the budget.
func (t *tour) trim() {
	if t.length <= t.limit {
		return
	}
	waste := func(v node) float64 { return t.saving(v) / max(t.rewards[v], 1e-100) }
	var queue bids
	for v := t.links[start].next; v != end; v = t.links[v].next {
		queue = append(queue, bid{v, waste(v)})
	}
	heap.Init(&queue)
	for t.length > t.limit && len(queue) > 0 {
		top := queue.take()
		if !t.visits(top.node) || waste(top.node) != top.worth {
			continue
		}
		old := t.links[top.node]
		t.remove(top.node)
		for _, v := range [...]node{old.previous, old.next} {
			if v >= firstStop {
				queue.add(bid{v, waste(v)})
			}
		}
	}
}

// trimmed returns a copy within the budget.
func (t *tour) trimmed() *tour {
	t = &tour{graph: t.graph, links: slices.Clone(t.links), totals: t.totals}
	t.trim()
	return t
}

type bid struct {
	node  node
	worth float64
}

// bids is a heap with the highest worth on top.
type bids []bid

func (b bids) Len() int           { return len(b) }
func (b bids) Less(i, j int) bool { return b[i].worth > b[j].worth }
func (b bids) Swap(i, j int)      { b[i], b[j] = b[j], b[i] }
func (b *bids) Push(item any)     { *b = append(*b, item.(bid)) }

// Pop returns nothing, which saves an allocation: take has already read the bid.
func (b *bids) Pop() any {
	*b = (*b)[:len(*b)-1]
	return nil
}

func (b *bids) add(item bid) {
	*b = append(*b, item)
	heap.Fix(b, len(*b)-1)
}

func (b *bids) take() bid {
	top := (*b)[0]
	heap.Pop(b)
	return top
}
