package points

import "math"

const (
	maxStrings    = 3
	longestString = 6
	// invited is how many of a new stop's neighbours are offered a place too, until a move has made mostOffers.
	invited    = 5
	mostOffers = 30
	// mostReversed bounds the cost of a 2-opt move.
	mostReversed = 2000
	// Beyond cachedNodes, a move at a random place spends most of its time waiting for memory.
	cachedNodes   = 16_000
	longestStride = 16
)

// mover changes a tour by small random moves, each at a cost that does not depend on the tour's size.
type mover struct {
	*workshop
	setting

	journal []edit
	gaps    []node // the nodes after which a string was removed
	offers  []node // the nodes still to be offered a place
	offered marks
	swept   int // the last node that nextStop looked at
}

// setting is what moves work on, and how.
type setting struct {
	tour  *tour
	price *price
	// heat is the temperature, as a length: a move that wastes this much is accepted one time in e.
	heat float64
	// keepsRewards invites only the nodes without a reward, which may be short cuts.
	keepsRewards bool
}

// edit records an insertion, or the removal of a node from after another.
type edit struct {
	node, after node
	inserted    bool
}

func newMover(w *workshop) *mover { return &mover{workshop: w, offered: newMarks(w.size())} }

func (m *mover) aim(s setting) { m.setting = s }

// nextStop picks a node of the tour at random. On a large graph it sweeps through the nodes in random strides, so
// that each move finds its surroundings in the cache.
func (m *mover) nextStop() node {
	for {
		m.work++
		if m.size() <= cachedNodes {
			m.swept = m.dice.below(m.size())
		} else {
			m.swept = (m.swept + 1 + m.dice.below(longestStride)) % m.size()
		}
		if v := node(m.swept); m.tour.visits(v) {
			return v
		}
	}
}

// move tries to change the tour around one of its nodes.
func (m *mover) move(centre node) {
	t := m.tour
	tolerated := -m.heat * math.Log(m.dice.share())
	if !m.directed {
		m.uncross(centre, tolerated)
	}
	before := t.totals
	m.journal, m.gaps, m.offers = m.journal[:0], m.gaps[:0], m.offers[:0]
	m.offered.reset()
	m.ruin(centre)
	m.recreate()
	m.prune()
	m.consider(t)
	if m.price.gain(before, t.totals) < -tolerated*min(m.price.rate, m.price.marginal(before.length)) {
		m.undo()
		t.totals = before
	}
	m.work += 30 + 4*len(m.journal)
}

// uncross makes the best 2-opt move that joins a to a neighbour, unless it adds more than the tolerated length.
func (m *mover) uncross(a node, tolerated float64) {
	t := m.tour
	least, x, y := tolerated, none, none
	before := t.links[a].previous
	for _, near := range m.neighbours[a] {
		b := near.node
		l := t.links[b]
		if l.next == none || b == before || l.previous == a {
			continue
		}
		if a != end && b != end {
			if added := near.distance + m.distance(t.links[a].next, l.next) - t.links[a].leg - l.leg; added < least {
				least, x, y = added, a, b
			}
		}
		if a != start && b != start {
			if added := near.distance + m.distance(before, l.previous) - t.links[before].leg - t.links[l.previous].leg; added < least {
				least, x, y = added, before, l.previous
			}
		}
	}
	m.work += 2 * len(m.neighbours[a])
	if x != none {
		m.work += t.uncross(x, y, mostReversed)
	}
}

// ruin removes a few strings of stops near the centre, and lines up those and the free nodes around them.
func (m *mover) ruin(centre node) {
	strings := m.dice.below(maxStrings + 1)
	if strings == 0 {
		m.gaps = append(m.gaps, centre, m.tour.links[centre].previous)
		m.inviteAround(centre, maxNeighbours)
		if m.dice.below(4) == 0 {
			m.inviteStranger()
		}
		return
	}
	m.inviteAround(centre, maxNeighbours)
	longest := 1 + m.dice.below(longestString)
	m.removeString(centre, 1+m.dice.below(longest))
	for _, near := range m.neighbours[centre] {
		if strings > 1 && m.tour.visits(near.node) && m.dice.below(2) == 0 {
			m.removeString(near.node, 1+m.dice.below(longest))
			strings--
		}
	}
}

// inviteStranger lines up a node from anywhere, which finds those that lie beside a long leg.
func (m *mover) inviteStranger() { m.invite(node(m.dice.below(m.size()))) }

// removeString removes up to size stops in a row, which include v if it is not an end.
func (m *mover) removeString(v node, size int) {
	t := m.tour
	if v == end {
		v = t.links[v].previous
	}
	for back := 1 + m.dice.below(size); back > 0 && v != start; back-- {
		v = t.links[v].previous
	}
	m.gaps = append(m.gaps, v)
	for ; size > 0 && t.links[v].next != end; size-- {
		removed := t.links[v].next
		m.remove(removed)
		m.offer(removed)
	}
}

func (m *mover) inviteAround(v node, count int) {
	neighbours := m.neighbours[v]
	for _, near := range neighbours[:min(count, len(neighbours))] {
		m.invite(near.node)
	}
}

func (m *mover) invite(v node) {
	if !m.keepsRewards || m.rewards[v] == 0 {
		m.offer(v)
	}
}

func (m *mover) offer(v node) {
	if !m.tour.visits(v) && !m.offered.has(v) {
		m.offered.add(v)
		m.offers = append(m.offers, v)
	}
}

// recreate offers places in random order. Length is discounted by a random share, so that nodes which only pay
// together can come in one by one.
func (m *mover) recreate() {
	t := m.tour
	discount := 1 - 0.5*m.dice.share()
	if m.dice.below(8) == 0 {
		discount = 0.3 * m.dice.share()
	}
	rate := discount * m.price.marginal(t.length)
	for turn := 0; len(m.offers) > 0; turn++ {
		i, last := m.dice.below(len(m.offers)), len(m.offers)-1
		v := m.offers[i]
		m.offers[i], m.offers = m.offers[last], m.offers[:last]
		best := t.placeNearby(v)
		for _, after := range m.gaps {
			if after != end && t.visits(after) {
				if detour := t.detour(v, after); detour < best.detour {
					best = place{after, detour}
				}
			}
		}
		m.work += 6 + len(m.neighbours[v])
		if best.after != none && m.rewards[v] >= rate*best.detour {
			t.insert(v, best.after)
			m.journal = append(m.journal, edit{node: v, inserted: true})
			if turn+len(m.offers) < mostOffers {
				m.inviteAround(v, invited)
			}
		}
	}
}

// prune removes the new stops that do not pay at the full price.
func (m *mover) prune() {
	t := m.tour
	for i := len(m.journal) - 1; i >= 0 && m.journal[i].inserted; i-- {
		v := m.journal[i].node
		if saving := t.saving(v); m.rewards[v] < saving*m.price.marginal(t.length-saving/2) {
			m.consider(t)
			m.remove(v)
		}
	}
}

func (m *mover) remove(v node) {
	m.journal = append(m.journal, edit{node: v, after: m.tour.links[v].previous})
	m.tour.remove(v)
}

func (m *mover) undo() {
	for i := len(m.journal) - 1; i >= 0; i-- {
		if e := m.journal[i]; e.inserted {
			m.tour.remove(e.node)
		} else {
			m.tour.insert(e.node, e.after)
		}
	}
}
