package baseline

// vacancies speed up the search for a site to take another's place. They hold, by node, a lower bound on the
// cost of inserting it into a path, which rules out most nodes without a walk along the path.
type vacancies struct {
	*path
	floor []float64
}

func (p *path) vacancies() vacancies {
	v := vacancies{p, make([]float64, len(p.sites))}
	for node := firstSiteNode; node < len(p.sites) && !p.halted(0); node++ {
		_, v.floor[node] = p.cheapest(node)
	}
	return v
}

func (v vacancies) noteLeg(to int) {
	for node := range v.floor {
		v.floor[node] = min(v.floor[node], v.detour(v.nodes[to-1], node, v.nodes[to]))
	}
	v.work += len(v.floor)
}

// vacancy is a path that lacks one of its nodes, until restore or occupy.
type vacancy struct {
	vacancies
	at, node int
}

func (v vacancies) vacate(at int) vacancy { return vacancy{v, at, v.remove(at)} }

func (v *vacancy) restore() { v.insert(v.at, v.node) }

// room finds the cheapest position for a node, if it fits within the budget there.
func (v *vacancy) room(node int) (at int, cost float64, ok bool) {
	if v.halted(1) || v.length+min(v.floor[node], v.detour(v.nodes[v.at-1], node, v.nodes[v.at])) > v.budget {
		return 0, 0, false
	}
	at, cost = v.cheapest(node)
	return at, cost, v.length+cost <= v.budget
}

func (v *vacancy) occupy(at, node int) {
	v.noteLeg(v.at)
	v.insert(at, node)
	v.noteLeg(at)
	v.noteLeg(at + 1)
}
