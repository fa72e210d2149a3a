package points

const (
	// cyclesPerBrood is how many trades compete for one change to the mother.
	cyclesPerBrood = 30
	// movesPerMend is how many moves follow each trade that is kept.
	movesPerMend = 5
)

// crossing improves one tour, the mother, with legs of another. It tries their cycles in broods, and keeps from
// each the trade that gains most for the variety that it costs the population. Large tours have more cycles and
// so more broods, which keeps the number of generations from growing with the problem.
type crossing struct {
	*mover
	finder *cycleFinder
	child  *child
	census *census
	price  *price

	mother  *tour
	cycles  [][]node // still to try
	tried   int
	merit   float64  // of chosen
	chosen  []change // the best trade of this brood
	touched marks    // the nodes of kept trades, whose other cycles no longer fit
	seams   []node   // where to search once the mother has changed
}

func newCrossing(m *mover, c *census, p *price) *crossing {
	return &crossing{
		mover: m, finder: newCycleFinder(m.workshop), child: newChild(m.workshop), census: c, price: p,
		touched: newMarks(m.size()),
	}
}

func (x *crossing) begin(mother, father *tour) {
	x.mother, x.cycles, x.tried = mother, x.finder.split(mother, father), 0
	x.touched.reset()
	if len(x.cycles) > 0 {
		x.child.copyParent(mother)
	}
}

// advance tries one cycle, and reports whether any are left.
func (x *crossing) advance() bool {
	if len(x.cycles) > 0 {
		x.try(x.cycles[0])
		x.cycles = x.cycles[1:]
		if x.tried++; x.tried%cyclesPerBrood == 0 || len(x.cycles) == 0 {
			x.keepChosen()
		}
		return true
	}
	if len(x.seams) > 0 {
		x.replaceMother()
	}
	return false
}

func (x *crossing) try(cycle []node) {
	for _, v := range cycle {
		if x.touched.has(v) {
			return
		}
	}
	c := x.child
	if c.trade(cycle, x.price) {
		if gain := x.price.gain(c.parentTotals, c.totals); gain > 1e-9*x.price.rate*x.mother.meanLeg() {
			if merit := gain / max(-x.census.effect(c.changes), 1e-9); merit > x.merit {
				x.merit, x.chosen = merit, append(x.chosen[:0], c.changes...)
			}
		}
	}
	c.revert()
}

func (x *crossing) keepChosen() {
	if x.merit == 0 {
		return
	}
	x.child.grow(x.chosen)
	for _, change := range x.chosen {
		x.census.adjust(change.from, change.to, change.sign())
		x.touched.add(change.from)
		x.touched.add(change.to)
	}
	for range movesPerMend {
		x.seams = append(x.seams, x.chosen[x.dice.below(len(x.chosen))].from)
	}
	x.merit = 0
}

// replaceMother gives the mother the child's legs, and searches around the new ones.
func (x *crossing) replaceMother() {
	t := x.mother
	t.follow(x.child.path)
	x.consider(t)
	x.aim(setting{tour: t, price: x.price})
	for _, v := range x.seams {
		if t.visits(v) {
			x.move(v)
		}
	}
	x.seams = x.seams[:0]
	for v := range node(x.size()) {
		if old, next := x.child.parentNext(v), t.ends(v)[1]; old != next {
			x.census.adjust(v, old, -1)
			x.census.adjust(v, next, 1)
		}
	}
	x.work += 2 * x.size()
}
