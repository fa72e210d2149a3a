package baseline

import "slices"

// insertionBounds speed up the search for a site to take another's place. They hold, by node, a lower bound on the
// cost of inserting it into a path, which rules out most nodes without a walk along the path.
type insertionBounds struct {
	*path
	least []float64
}

func (p *path) insertionBounds() insertionBounds {
	b := insertionBounds{p, make([]float64, len(p.sites))}
	for node := firstSiteNode; node < len(p.sites) && !p.interrupted(0); node++ {
		_, b.least[node] = p.cheapest(node)
	}
	return b
}

func (b insertionBounds) addLeg(to int) {
	for node := range b.least {
		b.least[node] = min(b.least[node], b.detour(b.nodes[to-1], node, b.nodes[to]))
	}
	b.work += len(b.least)
}

// replaceOnce gives each site's place to the richest site that fits, if that has a higher working reward.
// It keeps the list of the sites outside up to date.
func (b insertionBounds) replaceOnce(outside []int, working []float64) (replaced bool) {
	for _, node := range slices.Clone(b.inner()) {
		if b.interrupted(len(outside)) {
			return false
		}
		removed := b.takeOut(slices.Index(b.nodes, node))
		replacement, richest, at := -1, working[node], 0
		for i, other := range outside {
			if working[other] <= richest {
				continue
			}
			if to, _, ok := removed.insertionFor(other); ok {
				replacement, richest, at = i, working[other], to
			}
		}
		if replacement < 0 {
			removed.restore()
			continue
		}
		removed.replaceWith(at, outside[replacement])
		outside[replacement], replaced = node, true
	}
	return replaced
}

// removal is a path that lacks one of its nodes, until restore or replaceWith.
type removal struct {
	insertionBounds
	at, node int
}

func (b insertionBounds) takeOut(at int) removal { return removal{b, at, b.remove(at)} }

func (r *removal) restore() { r.insert(r.at, r.node) }

// insertionFor finds the cheapest position for a node, if it fits within the budget there.
func (r *removal) insertionFor(node int) (at int, cost float64, ok bool) {
	if r.interrupted(1) || r.length+min(r.least[node], r.detour(r.nodes[r.at-1], node, r.nodes[r.at])) > r.budget {
		return 0, 0, false
	}
	at, cost = r.cheapest(node)
	return at, cost, r.length+cost <= r.budget
}

func (r *removal) replaceWith(at, node int) {
	r.addLeg(r.at)
	r.insert(at, node)
	r.addLeg(at)
	r.addLeg(at + 1)
}
