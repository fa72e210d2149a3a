package teams

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"orienteer/solver/op"
)

// mostExactSites bounds the models that are solved by dynamic programming, which then takes milliseconds.
const mostExactSites = 12

func (m *model) isTiny() bool { return len(m.nodes)-int(firstSite) <= mostExactSites }

// label is a path from the start that no other through the same sites to the same last one beats in both length and
// time.
type label struct {
	length, leave float64
	node          int32
	parent, next  int32 // labels: the path before its last leg, and the next with the same sites and node
}

// enumeration is the dynamic programme of Bellman (1962) and of Held and Karp (1962), with the labels of Dumas,
// Desrosiers, Gélinas and Solomon (1995) for windows. A set of sites is a bit for each.
type enumeration struct {
	*model
	sites  int
	labels []label // the first is the start, and so 0 ends a list
	heads  []int32 // by set and last site

	// The shortest feasible route through exactly each set, and its last label.
	shortest []float64
	last     []int32
}

// bestAtCentres returns the stops of the best plan that stops at centres. They are nil if no plan is feasible, or if
// ctx has ended.
func bestAtCentres(ctx context.Context, m model) [][]stop {
	if m.lengths.size == 0 && !m.tabulate(ctx) {
		return nil
	}
	sites := len(m.nodes) - int(firstSite)
	e := enumeration{
		model: &m, sites: sites, labels: make([]label, 1), heads: make([]int32, sites<<sites),
		shortest: slices.Repeat([]float64{math.Inf(1)}, 1<<sites), last: make([]int32, 1<<sites),
	}
	e.extend(0, 0)
	for set := range 1 << sites {
		if set%64 == 0 && ctx.Err() != nil {
			return nil
		}
		for _, head := range e.heads[set*sites:][:sites] {
			for l := head; l != 0; l = e.labels[l].next {
				e.extend(set, l)
			}
		}
	}
	var lists [][]stop
	for _, set := range e.partition() {
		var stops []stop
		for l := e.last[set]; l != 0; l = e.labels[l].parent {
			stops = append(stops, m.stopAt(e.labels[l].node))
		}
		slices.Reverse(stops)
		lists = append(lists, stops)
	}
	return lists
}

// extend leads a path to the end, and to each site that it has not visited.
func (e *enumeration) extend(set int, parent int32) {
	from := e.labels[parent]
	lengths, times := e.lengths.from(from.node), e.times.from(from.node)
	length := from.length + lengths[endNode]
	if length <= e.budget && length < e.shortest[set] && from.leave+times[endNode] <= e.nodes[endNode].Close {
		e.shortest[set], e.last[set] = length, parent
	}
	for rest := uint(1<<e.sites - 1 - set); rest != 0; rest &= rest - 1 {
		site := bits.TrailingZeros(rest)
		v := firstSite + int32(site)
		timing := e.nodes[v].Serve(from.leave + times[v])
		if length := from.length + lengths[v]; length <= e.budget && timing.Begin <= e.nodes[v].Close {
			e.add(&e.heads[(set|1<<site)*e.sites+site], label{length: length, leave: timing.Leave, node: v, parent: parent})
		}
	}
}

// add puts a label in a list, unless one there beats it, and takes out those that it beats.
func (e *enumeration) add(head *int32, l label) {
	var free int32
	for link := head; *link != 0; {
		switch other := &e.labels[*link]; {
		case other.length <= l.length && other.leave <= l.leave:
			return
		case l.length <= other.length && l.leave <= other.leave:
			free, *link = *link, other.next
		default:
			link = &other.next
		}
	}
	if free == 0 {
		free, e.labels = int32(len(e.labels)), append(e.labels, label{})
	}
	l.next = *head
	e.labels[free], *head = l, free
}

// partition gives each vehicle its set in the best plan, or is nil if there is none.
func (e *enumeration) partition() []int {
	// Vehicles beyond one for each site are idle. One of them stays in, in case that is not feasible.
	vehicles := min(e.vehicles, e.sites+1)
	least, shares := e.shortest, make([][]int16, vehicles) // shares[k][set] is what vehicle k takes of the set
	for k := 1; k < vehicles; k++ {
		next := slices.Repeat([]float64{math.Inf(1)}, len(least))
		shares[k] = make([]int16, len(least))
		for share, length := range e.shortest {
			others := len(least) - 1 - share
			for rest := others; !math.IsInf(length, 1); rest = (rest - 1) & others {
				if total := length + least[rest]; total < next[share|rest] {
					next[share|rest], shares[k][share|rest] = total, int16(share)
				}
				if rest == 0 {
					break
				}
			}
		}
		least = next
	}
	set, ok := e.bestSet(least)
	if !ok {
		return nil
	}
	sets := make([]int, e.vehicles)
	for k := vehicles - 1; k > 0; k-- {
		sets[k] = int(shares[k][set])
		set -= sets[k]
	}
	sets[0] = set
	slices.SortFunc(sets, func(a, b int) int { return b - a }) // idle vehicles come last
	return sets
}

func (e *enumeration) bestSet(lengths []float64) (best int, ok bool) {
	var record op.Score
	for set, length := range lengths {
		collected := haul{missing: e.required}
		for rest := uint(set); rest != 0; rest &= rest - 1 {
			collected.add(&e.nodes[int(firstSite)+bits.TrailingZeros(rest)])
		}
		if score := e.scoreOf(collected, length); !math.IsInf(length, 1) && (!ok || better(score, record)) {
			best, record, ok = set, score, true
		}
	}
	return best, ok
}
