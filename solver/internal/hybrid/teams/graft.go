package teams

// graft copies a string of stops from another good plan into a route, at the time that it has there. This is the
// search's crossover. Annealing keeps the pieces that fit, as in the optimal mixing of Thierens and Bosman (2011).
func (a *annealer) graft(donor *plan) (seed int32, ok bool) {
	given := donor.routes[a.IntN(len(donor.routes))].stops
	if len(given) == 2 {
		return 0, false
	}
	size := 1 + a.IntN(min(len(given)-2, longestGraft))
	first := min(max(1, 2-size+a.IntN(len(given)+size-3)), len(given)-1-size)
	before, piece, after := &given[first-1], given[first:first+size], &given[first+size]

	r := a.IntN(len(a.routes))
	for range 3 {
		if owner := a.routeOf[given[first-1+a.IntN(size+2)].node]; owner != noRoute {
			r = int(owner)
		}
	}
	if s, i := a.find(piece[0].node); s != noRoute && startsWith(a.routes[s].stops[i:], piece) {
		return 0, false
	}
	a.removeAll(piece)
	stops := a.routes[r].stops
	from := 1
	for from < len(stops)-1 && stops[from-1].node != before.node && stops[from].leave <= piece[0].leave {
		from++
	}
	to := from
	for to < len(stops)-1 && stops[to].node != after.node && stops[to].latest < piece[size-1].leave {
		to++
	}
	a.splice(r, from, to, piece...)
	return piece[(size-1)*a.IntN(2)].node, a.trim(r, from, from+size, 2*mostTrimmed)
}

func startsWith(stops, piece []stop) bool {
	for i := range piece {
		if stops[i].node != piece[i].node { // the end is in no piece, so this stays within stops
			return false
		}
	}
	return true
}

// removeAll takes the given sites out of the routes that stop at them.
func (a *annealer) removeAll(piece []stop) {
	for _, s := range piece {
		if r, from := a.find(s.node); r != noRoute {
			to := from + 1
			for stops := a.routes[r].stops; holds(piece, stops[to].node); {
				to++
			}
			a.splice(r, from, to)
		}
	}
}

func holds(stops []stop, v int32) bool {
	for i := range stops {
		if stops[i].node == v {
			return true
		}
	}
	return false
}
