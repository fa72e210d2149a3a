package points

import "orienteer/solver/internal/hybrid/rng"

// ends holds a node's two neighbours on a tour: in a directed graph, the previous and then the next. A node that
// is not visited is a subtour of its own, so that choosing the stops and ordering them become one problem.
type ends [2]node

func (t *tour) ends(v node) ends {
	if l := t.links[v]; l.next != none {
		return ends{l.previous, l.next}
	}
	return ends{v, v}
}

// drop forgets w, looking on the given side first, and reports whether it was there.
func (e *ends) drop(w node, side int) bool {
	if e[side] != w {
		side = 1 - side
	}
	if e[side] != w {
		return false
	}
	e[side] = none
	return true
}

// cycleFinder splits the legs in which two tours differ into AB-cycles, whose legs come from each in turn.
type cycleFinder struct {
	*worker
	unused [2][]ends  // by tour and node: the legs not yet in a cycle
	seen   [2][]int32 // by parity and node: its position on the walk, counted from 1
	differ []node
	walk   []node

	// cycles are closed walks, each beginning with a leg of the first tour. They lie in storage.
	cycles  [][]node
	storage []node
}

func newCycleFinder(w *worker) *cycleFinder {
	n := w.size()
	return &cycleFinder{
		worker: w,
		unused: [2][]ends{make([]ends, n), make([]ends, n)},
		seen:   [2][]int32{make([]int32, n), make([]int32, n)},
	}
}

// split returns the cycles in random order. They last until the next call.
func (f *cycleFinder) split(a, b *tour) [][]node {
	f.compare(a, b)
	f.cycles, f.storage = f.cycles[:0], f.storage[:0]
	rng.Shuffle(f.rng, f.differ)
	for _, v := range f.differ {
		for f.unused[0][v] != (ends{none, none}) {
			f.walkFrom(v)
		}
	}
	rng.Shuffle(f.rng, f.cycles)
	f.work += f.size() + 5*len(f.storage)
	return f.cycles
}

func (f *cycleFinder) compare(a, b *tour) {
	f.differ = f.differ[:0]
	for v := range node(f.size()) {
		mine, theirs := a.ends(v), b.ends(v)
		if mine == theirs {
			continue
		}
		for side, w := range mine {
			if f.directed && theirs[side] == w {
				mine[side], theirs[side] = none, none
			} else if !f.directed && theirs.drop(w, side) {
				mine[side] = none
			}
		}
		if f.directed {
			// The walk goes along the first tour and against the second.
			mine[0], theirs[1] = none, none
		}
		f.unused[0][v], f.unused[1][v] = mine, theirs
		if mine != (ends{none, none}) {
			f.differ = append(f.differ, v)
		}
	}
}

// walkFrom follows unused legs at random and cuts off each cycle as it closes, until it is back at v.
func (f *cycleFinder) walkFrom(v node) {
	f.walk = append(f.walk[:0], v)
	f.seen[0][v] = 1
	for {
		next := f.useLeg(f.unused[1-len(f.walk)%2], f.walk[len(f.walk)-1])
		parity := len(f.walk) % 2
		from := int(f.seen[parity][next]) - 1
		f.walk = append(f.walk, next)
		if from < 0 {
			f.seen[parity][next] = int32(len(f.walk))
			continue
		}
		f.cutOff(from)
		if from == 0 {
			f.seen[0][v] = 0
			return
		}
	}
}

func (f *cycleFinder) useLeg(unused []ends, from node) (to node) {
	side := 0
	if e := unused[from]; e[0] == none || e[1] != none && f.rng.IntN(2) == 0 {
		side = 1
	}
	to, unused[from][side] = unused[from][side], none
	if !f.directed {
		unused[to].drop(from, 0)
	}
	return to
}

// cutOff stores the cycle that runs from a position to the end of the walk.
func (f *cycleFinder) cutOff(from int) {
	begin := len(f.storage)
	f.storage = append(f.storage, f.walk[from+from%2:]...)
	if from%2 == 1 {
		f.storage = append(f.storage, f.walk[from+1])
	}
	f.cycles = append(f.cycles, f.storage[begin:])
	for i := from + 1; i < len(f.walk)-1; i++ {
		f.seen[i%2][f.walk[i]] = 0
	}
	f.walk = f.walk[:from+1]
}
