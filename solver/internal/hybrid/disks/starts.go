package disks

import (
	"context"
	"math"
	"math/rand/v2"

	"orienteer/solver/internal/search"
	"orienteer/solver/internal/som"
	"orienteer/solver/op"
)

// somStart is a short run of the SOM (Faigl, Pěnička and Best, 2016), which is good at a route's overall shape.
type somStart struct {
	network *som.SOM
	sites   int
	left    int // epochs
}

// suitsSOM is true for a small problem that has nothing but radii and a budget.
func suitsSOM(p *op.Problem) bool { return len(p.Sites) <= mostSitesForSOM && len(p.Features()) == 1 }

func newSOMStart(p *op.Problem, seed uint64) somStart {
	papers := som.Parameters{Gain: 10, LearningRate: 0.6, GainDecay: 0.1}
	return somStart{som.New(search.Config{Problem: p, Seed: seed}, papers), len(p.Sites), somEpochs}
}

func (a *somStart) isLearning() bool { return a.left > 0 }

// learn runs one epoch, and estimates its work.
func (a *somStart) learn(ctx context.Context) (work int) {
	a.network.Epoch(ctx)
	a.left--
	return a.sites * (100 + 20*len(a.network.Current()))
}

// collectMandatory inserts the mandatory disks that the path misses, in random order and whatever the length.
func (a *annealer) collectMandatory(ctx context.Context) {
	// An insertion may pull a leg out of other disks, so it takes several passes.
	const mostPasses = 100
	for pass := 0; pass < mostPasses && a.missing(a.totals) > 0; pass++ {
		for _, i := range rand.New(a.rng).Perm(len(a.disks)) {
			if disk := int32(i); a.counts[disk] == 0 && a.isMandatory(disk) {
				if ctx.Err() != nil {
					return
				}
				a.bendTo(disk, math.Inf(1))
				a.updateCoverage()
				a.checkpoint()
			}
		}
		a.work += 5 * len(a.disks)
	}
}

// startAtRandom stretches the route over the mandatory disks and a few random ones, and then adds others that lie
// close to it, up to a length.
func (a *annealer) startAtRandom(ctx context.Context, length float64) {
	const anchors = 3
	a.setRoute(a.directRoute())
	a.scale = length / 100
	a.collectMandatory(ctx)
	for try, until := 0, a.work+2*workPerEpoch; try < anchors+2*len(a.disks) && a.work < until && ctx.Err() == nil; try++ {
		a.work += 50
		allowance := min(length-a.length, length/20)
		if try < anchors {
			allowance = 0.7 * (length - a.length)
		}
		if disk := int32(a.rng.IntN(len(a.disks))); a.counts[disk] == 0 && a.collect(disk, allowance) {
			a.recount()
			a.checkpoint()
		}
	}
	a.candidates = a.candidates[:0]
}
