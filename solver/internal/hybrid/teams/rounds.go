package teams

import "orienteer/solver/op"

// These rules plan the rounds of a decomposition.

// pass is a stage of a round. All but the last search for the route of each vehicle in turn.
type pass int

const (
	rebuilding pass = iota // new routes, each on what the earlier ones leave, and perhaps only in its sector
	mending                // from those routes, each on what the others leave, in its sector and the two beside it
	replacing              // a new route in place of each of the best plan's, if it is better
	annealing              // of the best plan, which moves sites between routes
)

func (d *decomposition) nextPass() pass {
	switch {
	case d.hasAll():
		return annealing
	case d.pass == annealing:
		return rebuilding
	case d.pass == rebuilding && d.round == 1 && d.sectorOf == nil:
		return annealing // since the next round's sectors gain more than mending would
	case d.pass == mending && d.effort() < d.setUpEpochs():
		return annealing
	}
	return d.pass + 1
}

// suitsSectors varies the rounds. Without sectors the first vehicle takes the best sites everywhere, which suits
// clusters and wastes length on even ground. Sectors are only as good as the plan that they divide.
func (d *decomposition) suitsSectors() bool {
	if d.problem.Positions == op.Embedded || d.vehicles == 1 {
		return false
	}
	sharesRequired := d.round == 1 && d.required > 0 // which would all fall to the first vehicle
	return d.round%sectorPeriod != 1 || sharesRequired || !d.affordsWholeField()
}

// affordsWholeField reports whether this round has the time to set up a search of all sites for each vehicle.
func (d *decomposition) affordsWholeField() bool {
	return d.vehicles*(d.effort()+d.setUpEpochs()) <= longestFirstPass<<d.doublings()
}

// effort is the number of epochs for a vehicle in each pass of this round.
func (d *decomposition) effort() int {
	collected := 0
	for _, hits := range d.best.hits {
		collected += int(hits)
	}
	first := min(collected/d.vehicles/sitesPerEpoch, mostFirstEffort, longestFirstPass/d.vehicles)
	return max(leastFirstEffort, first) << d.doublings()
}

func (d *decomposition) doublings() int { return min(max(0, d.round-1), mostDoublings) }

// setUpEpochs is about the time that a search of all sites takes before it begins.
func (d *decomposition) setUpEpochs() int { return len(d.nodes) / sitesSetUpPerEpoch }

// annealingShare is in units of another pass. Trading sites gains more than a search for one vehicle where routes are
// short, or little is left to collect. And with a clock, only the annealing knows of radii.
func (d *decomposition) annealingShare() float64 {
	_, stops := d.best.total()
	need := evenStops * float64(d.vehicles) / float64(stops+d.vehicles)
	if float64(d.best.prize) > nearlyAll*float64(d.totalPrize) {
		need = max(need, needOfNearlyAll)
	}
	if d.timed && d.radii {
		need = max(need, d.relativeRadius()/evenRadius)
	}
	return leastAnnealingShare + min(need*need, mostAnnealingShare)
}
