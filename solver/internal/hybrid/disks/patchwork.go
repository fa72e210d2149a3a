package disks

import "slices"

// port is an end of a patch. When a route is cut up, patch i runs from port 2i to port 2i+1, which lies at the same
// corner as port 2i+2.
type port int32

// mark is the value of corner.disk that pins a corner to the port.
func (p port) mark() int32 { return -1 - int32(p) }

func portOf(c corner) port { return port(-1 - c.disk) }

// patch is a stretch of route between two corners that are pinned to ports.
type patch []corner

func (p patch) head() port { return portOf(p[0]) }
func (p patch) tail() port { return portOf(p[len(p)-1]) }

// nobody owns the legs that stay as they are.
const nobody = -1

// patchwork is a route cut into patches, so that several workers can each rearrange their own.
type patchwork struct {
	at      []patch // by port
	joints  []int32 // by patch, the disk of the corner at which it began
	storage []corner
}

// cut divides a route where the owner changes from one leg to the next, and lists each owner's patches in order.
// The patches are valid until the next cut.
func (w *patchwork) cut(route []corner, owners []int32, workers int) (owned [][]patch) {
	owned = make([][]patch, workers)
	w.at, w.joints, w.storage = w.at[:0], w.joints[:0], slices.Grow(w.storage[:0], 2*len(route))
	for from, to := 0, 0; from < len(owners); from = to {
		for to < len(owners) && owners[to] == owners[from] {
			to++
		}
		first, head := len(w.storage), port(len(w.at))
		w.storage = append(w.storage, route[from:to+1]...)
		p := patch(w.storage[first:])
		p[0].disk, p[len(p)-1].disk = head.mark(), (head + 1).mark()
		w.at, w.joints = append(w.at, p, p), append(w.joints, route[from].disk)
		if owner := owners[from]; owner != nobody {
			owned[owner] = append(owned[owner], p)
		}
	}
	w.joints = append(w.joints, noDisk)
	return owned
}

// lay puts patches in place of those that had the same ports.
func (w *patchwork) lay(patches []patch) {
	for _, p := range patches {
		w.at[p.head()], w.at[p.tail()] = p, p
	}
}

// walk visits the patches from the start to the end, with the port at which it enters each.
func (w *patchwork) walk(visit func(p patch, entry port)) {
	for entry := port(0); ; {
		p := w.at[entry]
		visit(p, entry)
		exit := p.head() + p.tail() - entry
		if int(exit) == len(w.at)-1 {
			return
		}
		entry = exit - 1 + 2*(exit%2)
	}
}

// isOneRoute is false when rearrangements that were each sound alone have together split off a loop.
func (w *patchwork) isOneRoute() bool {
	visited := 0
	w.walk(func(patch, port) { visited++ })
	return 2*visited == len(w.at)
}

// appendRoute sews the patches together.
func (w *patchwork) appendRoute(route []corner) []corner {
	w.walk(func(p patch, entry port) {
		first := len(route)
		if entry != 0 {
			first-- // the joint, which the last patch has brought too
		}
		route = append(route[:first], p...)
		if entry != p.head() {
			slices.Reverse(route[first:])
		}
		for _, end := range [...]*corner{&route[first], &route[len(route)-1]} {
			end.disk = w.joints[(portOf(*end)+1)/2]
		}
	})
	return route
}
