package disks

import (
	"context"

	"orienteer/solver/internal/search"
	"orienteer/solver/internal/som"
	"orienteer/solver/op"
)

// apprentice is a short run of the self-organizing map, which is good at a route's overall shape.
type apprentice struct {
	network *som.SOM
	sites   int
	left    int // epochs
}

func newApprentice(p *op.Problem, seed uint64) apprentice {
	papers := som.Parameters{Gain: 10, LearningRate: 0.6, GainDecay: 0.1}
	return apprentice{som.New(search.Config{Problem: p, Seed: seed}, papers), len(p.Sites), somEpochs}
}

func (a *apprentice) isLearning() bool { return a.left > 0 }

// learn runs one epoch, and estimates its work.
func (a *apprentice) learn(ctx context.Context) (work int) {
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
		if disk := int32(a.below(len(a.disks))); a.counts[disk] == 0 && a.collect(disk, allowance) {
			a.recount()
			a.checkpoint()
		}
	}
	a.pool = a.pool[:0]
}
