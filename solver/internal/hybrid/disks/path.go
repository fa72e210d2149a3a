package disks

import (
	"slices"

	"orienteer/solver/op"
)

// noDisk marks the start and the end of the route.
const noDisk = -1

// corner is a waypoint and the disk that holds it in place.
type corner struct {
	op.Point
	disk int32
}

// stop is a corner with the leg that leaves it.
type stop struct {
	op.Point
	leg     float64
	disk    int32
	touched span // the disks that the leg is counted as collecting
	stale   bool // the leg has changed since they were counted
}

// span is a range of path.lists.
type span struct{ from, to int32 }

// path is the stretch of a route that the search works on, often all of it. Its first and last stops stay put.
// It holds only the corners, and counts for each disk the legs of the whole route that touch it.
//
// Edits change the geometry at once, and settle brings the counts up to date.
type path struct {
	*field
	stops  []stop
	length float64 // of the whole route
	prize  prize   // of the whole route
	counts []int32 // by disk
	lost   []int32 // disks whose count has fallen to zero; the user empties it
	work   int     // roughly in nanoseconds

	lists     []int32 // the disks of each leg; it only grows between calls of compact
	spare     []int32
	dropped   []span // legs that are gone but still counted
	uncounted []span // legs from before the checkpoint that are no longer counted
	saved     checkpoint
}

type checkpoint struct {
	stops  []stop
	length float64
	prize  prize
	lists  int32
}

func newPath(f *field) *path { return &path{field: f, counts: make([]int32, len(f.disks))} }

// replace puts other corners in place of the stretch. The rest of the route stays counted.
func (p *path) replace(corners []corner) {
	for _, s := range p.stops {
		p.length -= s.leg
		p.dropped = append(p.dropped, s.touched)
	}
	p.stops = p.stops[:0]
	for i, c := range corners {
		p.stops = append(p.stops, stop{Point: c.Point, disk: c.disk})
		if i > 0 {
			p.measure(i - 1)
		}
	}
	p.settle()
	p.lost = p.lost[:0]
}

func (p *path) appendCorners(corners []corner) []corner {
	for _, s := range p.stops {
		corners = append(corners, corner{s.Point, s.disk})
	}
	return corners
}

// last is the index of the final stop, and so the number of legs.
func (p *path) last() int { return len(p.stops) - 1 }

// measure follows a change of the leg that leaves stop i.
func (p *path) measure(i int) {
	s := &p.stops[i]
	leg := s.DistanceTo(p.stops[i+1].Point)
	p.length += leg - s.leg
	s.leg, s.stale = leg, true
}

func (p *path) move(i int, to op.Point) {
	p.stops[i].Point = to
	p.measure(i - 1)
	p.measure(i)
}

// insert makes a corner the i-th stop.
func (p *path) insert(i int, c corner) {
	p.stops = slices.Insert(p.stops, i, stop{Point: c.Point, disk: c.disk})
	p.measure(i - 1)
	p.measure(i)
}

// remove takes out the stops from i up to, but not including, j.
func (p *path) remove(i, j int) {
	for _, s := range p.stops[i:j] {
		p.length -= s.leg
		p.dropped = append(p.dropped, s.touched)
	}
	p.stops = append(p.stops[:i], p.stops[j:]...)
	p.measure(i - 1)
}

// reverse turns round the stops from i up to, but not including, j. The legs between them keep their counts.
func (p *path) reverse(i, j int) {
	if j-i < 2 {
		return
	}
	part := p.stops[i:j]
	slices.Reverse(part)
	leaving := part[0]
	for k := range part {
		source := &leaving
		if k+1 < len(part) {
			source = &part[k+1]
		}
		part[k].leg, part[k].touched, part[k].stale = source.leg, source.touched, source.stale
	}
	p.measure(i - 1)
	p.measure(j - 1)
	p.work += 3 * len(part)
}

// settle counts the changed legs. It adds before it subtracts, so that only disks really lost are listed.
func (p *path) settle() {
	for i := range p.last() {
		if s := &p.stops[i]; s.stale {
			p.dropped = append(p.dropped, s.touched)
			from, tests := int32(len(p.lists)), 0
			p.lists, tests = p.tree.appendTouched(p.lists, s.Point, p.stops[i+1].Point, s.leg)
			s.touched, s.stale = span{from, int32(len(p.lists))}, false
			p.count(s.touched)
			p.work += 30 + tests + 3*int(s.touched.to-from)
		}
	}
	for _, leg := range p.dropped {
		p.uncount(leg)
		if leg.from < p.saved.lists {
			p.uncounted = append(p.uncounted, leg)
		}
	}
	p.dropped = p.dropped[:0]
	p.work += len(p.stops)
}

func (p *path) count(leg span) {
	counts, prizes, gain := p.counts, p.prizes, prize(0)
	for _, disk := range p.lists[leg.from:leg.to] {
		worth := prizes[disk]
		if counts[disk] != 0 {
			worth = 0
		}
		gain += worth
		counts[disk]++
	}
	p.prize += gain
}

func (p *path) uncount(leg span) {
	counts := p.counts
	for _, disk := range p.lists[leg.from:leg.to] {
		if counts[disk]--; counts[disk] == 0 {
			p.prize -= p.prizes[disk]
			p.lost = append(p.lost, disk)
		}
	}
}

// checkpoint remembers a settled path for undo.
func (p *path) checkpoint() {
	if len(p.lists) > 4096+2*len(p.spare) {
		p.compact()
	}
	p.saved = checkpoint{append(p.saved.stops[:0], p.stops...), p.length, p.prize, int32(len(p.lists))}
	p.uncounted, p.lost = p.uncounted[:0], p.lost[:0]
	p.work += len(p.stops)
}

// undo returns a settled path to the checkpoint.
func (p *path) undo() {
	counts := p.counts
	for i := range p.stops {
		if leg := p.stops[i].touched; leg.from >= p.saved.lists {
			for _, disk := range p.lists[leg.from:leg.to] {
				counts[disk]--
			}
		}
	}
	for _, leg := range p.uncounted {
		for _, disk := range p.lists[leg.from:leg.to] {
			counts[disk]++
		}
	}
	p.stops = append(p.stops[:0], p.saved.stops...)
	p.length, p.prize, p.lists = p.saved.length, p.saved.prize, p.lists[:p.saved.lists]
	p.uncounted, p.lost = p.uncounted[:0], p.lost[:0]
}

// compact frees the lists of legs that are gone. It leaves spare as long as the lists that remain.
func (p *path) compact() {
	kept := p.spare[:0]
	for i := range p.stops {
		leg, from := &p.stops[i].touched, int32(len(kept))
		kept = append(kept, p.lists[leg.from:leg.to]...)
		*leg = span{from, int32(len(kept))}
	}
	p.lists, p.spare = kept, p.lists[:len(kept)]
}
