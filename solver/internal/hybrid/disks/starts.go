package disks

import (
	"context"

	"orienteer/solver/internal/search"
	"orienteer/solver/internal/som"
)

// startAfresh makes the path a new route within the budget.
func (a *annealer) startAfresh(ctx context.Context) {
	if len(a.problem.Sites) <= mostSitesForSOM && a.chance(somChance) && a.startFromSOM(ctx) {
		return
	}
	a.startAtRandom(ctx)
}

// startFromSOM takes the overall shape from a short run of the self-organizing map.
func (a *annealer) startFromSOM(ctx context.Context) bool {
	config := search.Config{Problem: a.problem, Seed: a.source.Uint64()}
	network := som.New(config, som.Parameters{Gain: 10, LearningRate: 0.6, GainDecay: 0.1})
	for range somEpochs {
		if network.Epoch(ctx) == search.Interrupted {
			return false
		}
		a.work += 5 * len(a.problem.Sites) * len(network.Current())
	}
	learnt, ok := a.planOf(ctx, network.Best())
	if ok {
		a.setRoute(learnt.corners)
	}
	return ok
}

// startAtRandom stretches the route over a few random disks, and then adds others that lie close to it.
func (a *annealer) startAtRandom(ctx context.Context) {
	const anchors = 3
	a.setRoute(a.directRoute())
	a.scale = a.limit / 100
	for try, until := 0, a.work+2*workPerEpoch; try < anchors+2*len(a.disks) && a.work < until && ctx.Err() == nil; try++ {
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
