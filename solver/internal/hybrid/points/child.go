package points

import (
	"cmp"
	"math"
	"slices"
)

// largestRing is the most stops in a ring that a trade will join or drop.
const largestRing = 2000

// child is a tour under the edge assembly crossover of Y. Nagata and S. Kobayashi. Trading the legs of one
// cycle may break it into rings, which are then joined, or dropped when they do not pay. The cost of a trade
// depends on the cycle and the small rings, and not on the size of the tour.
type child struct {
	*workshop
	path         []node  // the parent's
	index        []int32 // by node: its position in path
	parentEnds   []ends
	parentTotals totals

	ends []ends
	totals
	changes []change // since the parent

	cuts    []int32 // the positions in path whose next leg was cut
	pieceOf []int32 // by node of the cycle
	pieces  []piece
	ring    []node
	onRing  marks
}

// change is a leg that was added or cut. A leg from a node to itself leaves the node out.
type change struct {
	from, to node
	added    bool
}

// piece is a stretch of the parent between two cuts, or a new stop. Pieces of one ring form a union-find tree.
type piece struct {
	above, size int32
	member      node
}

func newChild(w *workshop) *child {
	n := w.size()
	return &child{
		workshop: w, index: make([]int32, n), parentEnds: make([]ends, n), ends: make([]ends, n),
		pieceOf: make([]int32, n), onRing: newMarks(n),
	}
}

// copyParent makes a tour the parent, and the child equal to it.
func (c *child) copyParent(t *tour) {
	for v := range c.ends {
		c.ends[v] = t.ends(node(v))
	}
	copy(c.parentEnds, c.ends)
	c.totals = t.totals
	c.work += c.size() / 2
	c.settle()
}

// revert makes the child equal to its parent again.
func (c *child) revert() {
	for _, change := range c.changes {
		c.ends[change.from], c.ends[change.to] = c.parentEnds[change.from], c.parentEnds[change.to]
	}
	c.work += 5 * len(c.changes)
	c.totals, c.changes = c.parentTotals, c.changes[:0]
}

// grow repeats the changes of a trade, and makes the result the parent of the next trades.
func (c *child) grow(changes []change) {
	for _, change := range changes {
		if change.added {
			c.add(change.from, change.to)
		} else {
			c.cut(change.from, change.to)
		}
	}
	for _, change := range changes {
		c.parentEnds[change.from], c.parentEnds[change.to] = c.ends[change.from], c.ends[change.to]
	}
	c.settle()
}

func (c *child) settle() {
	c.path = c.traverse(c.path, start, end)
	for i, v := range c.path {
		c.index[v] = int32(i)
	}
	c.parentTotals, c.changes = c.totals, c.changes[:0]
	c.work += len(c.path) / 2
}

// parentNext is the node that follows v on the parent, or v itself if the parent leaves it out.
func (c *child) parentNext(v node) node {
	switch {
	case c.parentEnds[v][0] == v:
		return v
	case v == end:
		return start
	}
	return c.path[c.index[v]+1]
}

func (c *child) cut(from, to node) {
	c.ends[from].drop(to, 1)
	c.ends[to].drop(from, 0)
	c.changes = append(c.changes, change{from, to, false})
	if from == to {
		c.reward += c.rewards[from]
	} else {
		c.length -= c.distance(from, to)
	}
}

func (c *child) add(from, to node) {
	c.ends[from].fill(to, 1)
	c.ends[to].fill(from, 0)
	c.changes = append(c.changes, change{from, to, true})
	if from == to {
		c.reward -= c.rewards[from]
	} else {
		c.length += c.distance(from, to)
	}
}

// fill puts w on the given side, or else on the other.
func (e *ends) fill(w node, side int) {
	if e[side] != none {
		side = 1 - side
	}
	e[side] = w
}

// traverse lists the ring through first, leading away from its neighbour last.
func (c *child) traverse(storage []node, first, last node) []node {
	storage = append(storage[:0], first)
	for behind, v := last, first; v != last; {
		next := c.ends[v][1]
		if next == behind {
			next = c.ends[v][0]
		}
		behind, v = v, next
		storage = append(storage, v)
	}
	return storage
}

// trade swaps the parent's legs on a cycle for the others, and reports whether the child is one tour again.
func (c *child) trade(cycle []node, p *price) bool {
	for i := 0; i+1 < len(cycle); i += 2 {
		c.cut(cycle[i], cycle[i+1])
	}
	for i := 1; i+1 < len(cycle); i += 2 {
		c.add(cycle[i+1], cycle[i])
	}
	for _, ring := range c.smallRings() {
		if ring.size > largestRing || !c.absorb(ring.member, p) {
			return false
		}
	}
	return true
}

// smallRings lists all rings but the largest, smallest first.
func (c *child) smallRings() []piece {
	c.findPieces()
	for _, change := range c.changes {
		if !change.added {
			continue
		}
		if a, b := c.root(change.from), c.root(change.to); a != b {
			c.pieces[a].above = b
			c.pieces[b].size += c.pieces[a].size
		}
	}
	rings := c.pieces[:0]
	for i, p := range c.pieces {
		if int(p.above) == i && p.size > 1 {
			rings = append(rings, p)
		}
	}
	slices.SortFunc(rings, func(a, b piece) int { return cmp.Compare(a.size, b.size) })
	return rings[:len(rings)-1]
}

func (c *child) findPieces() {
	c.cuts, c.pieces = c.cuts[:0], c.pieces[:0]
	addPiece := func(first, last node, size int32) {
		id := int32(len(c.pieces))
		c.pieceOf[first], c.pieceOf[last] = id, id
		c.pieces = append(c.pieces, piece{id, size, first})
	}
	for _, change := range c.changes {
		switch {
		case change.added:
		case change.from == change.to:
			addPiece(change.from, change.from, 1)
		case c.parentNext(change.from) == change.to:
			c.cuts = append(c.cuts, c.index[change.from])
		default:
			c.cuts = append(c.cuts, c.index[change.to])
		}
	}
	slices.Sort(c.cuts)
	stops := int32(len(c.path))
	previous := c.cuts[len(c.cuts)-1] - stops
	for _, cut := range c.cuts {
		addPiece(c.path[(previous+1+stops)%stops], c.path[cut], cut-previous)
		previous = cut
	}
}

func (c *child) root(v node) int32 {
	i := c.pieceOf[v]
	for c.pieces[i].above != i {
		c.pieces[i].above = c.pieces[c.pieces[i].above].above
		i = c.pieces[i].above
	}
	return i
}

// absorb joins the ring through a node to another ring, or drops it if that is worth more.
func (c *child) absorb(member node, p *price) bool {
	c.ring = c.traverse(c.ring, member, c.ends[member][0])
	c.onRing.reset()
	reward, length, behind := 0.0, 0.0, c.ring[len(c.ring)-1]
	for _, v := range c.ring {
		c.onRing.add(v)
		reward, length, behind = reward+c.rewards[v], length+c.distance(behind, v), v
	}
	best := c.cheapestSplice()
	switch {
	case !c.onRing.has(start) && (best.a == none || reward < p.cost(c.length+best.added)-p.cost(c.length-length)):
		c.dropRing()
	case best.a == none:
		return false
	default:
		c.cut(best.a, best.afterA)
		c.cut(best.beforeB, best.b)
		c.add(best.a, best.b)
		c.add(best.beforeB, best.afterA)
	}
	return true
}

func (c *child) dropRing() {
	behind := c.ring[len(c.ring)-1]
	for _, v := range c.ring {
		c.cut(behind, v)
		behind = v
	}
	for _, v := range c.ring {
		c.add(v, v)
	}
}

// splice joins two rings by legs from a to b and from beforeB to afterA.
type splice struct {
	a, afterA, beforeB, b node
	added                 float64
}

func (c *child) cheapestSplice() splice {
	best := splice{a: none, added: math.Inf(1)}
	try := func(a, afterA, beforeB, b node) {
		if max(a, afterA) < firstStop || max(beforeB, b) < firstStop {
			return // the leg that closes the tour stays
		}
		added := c.distance(a, b) + c.distance(beforeB, afterA) - c.distance(a, afterA) - c.distance(beforeB, b)
		if added < best.added {
			best = splice{a, afterA, beforeB, b, added}
		}
	}
	for _, a := range c.ring {
		c.work += 4 + len(c.neighbours[a])/3
		for _, near := range c.neighbours[a] {
			b := near.node
			if c.onRing.has(b) || c.ends[b][0] == b {
				continue
			}
			mine, theirs := c.ends[a], c.ends[b]
			try(a, mine[1], theirs[0], b)
			try(mine[0], a, b, theirs[1])
			if !c.directed {
				try(a, mine[0], theirs[0], b)
				try(a, mine[1], theirs[1], b)
			}
			c.work += 6
		}
	}
	return best
}
