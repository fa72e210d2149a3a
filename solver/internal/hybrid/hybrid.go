// Package hybrid is the default algorithm. It has an engine for several vehicles or a clock (teams), and for the other
// problems one with radii (disks) and one without (points).
package hybrid

import (
	"orienteer/solver/internal/hybrid/disks"
	"orienteer/solver/internal/hybrid/points"
	"orienteer/solver/internal/hybrid/teams"
	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// New starts a run with the engine that suits the problem.
func New(config search.Config) search.Search {
	if config.Problem = teams.WithoutClock(config.Problem); teams.Takes(config.Problem) {
		return teams.New(config)
	}
	if config.Problem.HasRadii() {
		return disks.New(config)
	}
	return points.New(config)
}

// UsualEpochs is the amount of work that suits the problem when no limit is given.
func UsualEpochs(p *op.Problem) int {
	if p = teams.WithoutClock(p); teams.Takes(p) {
		return teams.UsualEpochs(p)
	}
	if p.HasRadii() {
		return disks.UsualEpochs(p)
	}
	return points.UsualEpochs(p)
}
