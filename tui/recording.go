package tui

import (
	"slices"
	"sort"
	"sync"
	"time"
	"unsafe"

	"orienteer/solver"
	"orienteer/solver/op"
)

// A recording that outgrows one of these limits drops every other entry, and then takes half as many.
const (
	maxSamples     = 1024
	maxPictureSize = 4 << 20 // bytes, of all pictures together
)

// sample is an epoch's point on the charts.
type sample struct {
	epoch                  int
	reward, length         float64
	bestReward, bestLength float64
}

// picture is an epoch's state on the map. It does not change once made.
type picture struct {
	epoch   int
	elapsed time.Duration
	current op.Route
	best    *op.Tour // shared by pictures until it improves
	network []op.Point
}

// recording lets a solver run at full speed while the screen replays it at its own. The solver's goroutine
// writes and the model's reads. The latest epoch is always kept, so entries need not be evenly spaced.
type recording struct {
	mutex    sync.Mutex
	epochs   int // the limit; 0 while it is unknown
	samples  thinned[sample]
	pictures thinned[picture]

	restUntil time.Time // the solver's own
}

// thinned keeps every stride-th entry that it is given, and the latest.
type thinned[T any] struct {
	entries []T
	skipped int  // since the last entry that stays
	stride  int  // one less than the spacing
	passing bool // the last entry stays only until the next comes
}

func (t *thinned[T]) add(entry T) {
	if t.passing {
		t.entries = t.entries[:len(t.entries)-1]
	}
	t.entries = append(t.entries, entry)
	if t.passing = t.skipped < t.stride; t.passing {
		t.skipped++
	} else {
		t.skipped = 0
	}
}

func (t *thinned[T]) halve() {
	kept := make([]T, 0, len(t.entries))
	for i, entry := range t.entries {
		if i%2 == 0 || i == len(t.entries)-1 {
			kept = append(kept, entry)
		}
	}
	t.entries, t.stride = kept, 2*t.stride+1
}

// observe is a solver's observer. On a large problem it skips epochs, to take no more than a tenth of the time.
func (r *recording) observe(progress solver.Progress) {
	began := time.Now()
	if began.Before(r.restUntil) {
		return
	}
	current, best := progress.Current(), progress.Best()
	r.add(progress.Epochs, current, picture{
		epoch: progress.Epoch, elapsed: progress.Elapsed, current: current.Route, best: &best, network: progress.Network(),
	})
	const largeRoute = 500 // stops; time alone would mistake a busy machine for a large problem
	if len(best.Route)+len(best.Collected) > 2*largeRoute {
		r.restUntil = time.Now().Add(9 * time.Since(began))
	}
}

func (r *recording) add(epochs int, current op.Tour, p picture) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.epochs = epochs
	if n := len(r.pictures.entries); n > 0 {
		if last := r.pictures.entries[n-1].best; last.Reward == p.best.Reward && last.Length == p.best.Length {
			p.best = last
		}
	}
	r.samples.add(sample{p.epoch, current.Reward, current.Length, p.best.Reward, p.best.Length})
	if len(r.samples.entries) > maxSamples {
		r.samples.halve()
	}
	r.pictures.add(p)
	if n := len(r.pictures.entries); n > maxSamples || n > 3 && n*p.size() > maxPictureSize {
		r.pictures.halve()
	}
}

// size counts the best route as if it were not shared.
func (p picture) size() int {
	return (len(p.current)+len(p.best.Route))*int(unsafe.Sizeof(op.Stop{})) +
		len(p.network)*int(unsafe.Sizeof(op.Point{})) + len(p.best.Collected)*int(unsafe.Sizeof(0))
}

// finish makes the result the last entry, and its epochs the recording's length.
func (r *recording) finish(result solver.Result) {
	best := result.Routes[0]
	if last, ok := r.pictureAt(result.Epochs); !ok || last.epoch < result.Epochs {
		r.add(result.Epochs, best, picture{epoch: result.Epochs, best: &best})
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.epochs = result.Epochs
	last := &r.pictures.entries[len(r.pictures.entries)-1]
	last.best, last.elapsed = &best, result.Elapsed
}

// extent gives the last epoch recorded, and the last to expect, which is 0 while it is unknown.
func (r *recording) extent() (recorded, expected int) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if n := len(r.pictures.entries); n > 0 {
		recorded = r.pictures.entries[n-1].epoch
	}
	return recorded, r.epochs
}

// pictureAt gives the last picture up to an epoch, or else the first.
func (r *recording) pictureAt(epoch int) (picture, bool) { return r.pictureNear(epoch, 0) }

// pictureNear gives the picture some steps from pictureAt's.
func (r *recording) pictureNear(epoch, steps int) (picture, bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	pictures := r.pictures.entries
	if len(pictures) == 0 {
		return picture{}, false
	}
	after := sort.Search(len(pictures), func(i int) bool { return pictures[i].epoch > epoch })
	return pictures[clamp(max(0, after-1)+steps, 0, len(pictures)-1)], true
}

func (r *recording) allSamples() []sample {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return slices.Clone(r.samples.entries)
}
