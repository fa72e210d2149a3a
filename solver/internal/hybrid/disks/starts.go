package disks

import (
	"context"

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

// startAtRandom stretches the route over a few random disks, and then adds others that lie close to it.
func (a *annealer) startAtRandom(ctx context.Context) {
	const anchors = 3
	a.setRoute(a.directRoute())
	a.scale = a.limit / 100
	for try, until := 0, a.work+2*workPerEpoch; try < anchors+2*len(a.disks) && a.work < until && ctx.Err() == nil; try++ {
		a.work += 50
		allowance := min(a.limit-a.length, a.limit/20)
		if try < anchors {
			allowance = 0.7 * (a.limit - a.length)
		}
		if disk := int32(a.rng.IntN(len(a.disks))); a.counts[disk] == 0 && a.collect(disk, allowance) {
			a.recount()
			a.checkpoint()
		}
	}
	a.candidates = a.candidates[:0]
}
