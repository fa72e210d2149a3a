// Package hybrid is the default algorithm. It has one engine for problems with radii and one for the others.
package hybrid

import (
	"orienteer/solver/internal/hybrid/disks"
	"orienteer/solver/internal/hybrid/points"
	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// New starts a run with the engine that suits the problem.
func New(config search.Config) search.Search {
	if config.Problem.HasRadii() {
		return disks.New(config)
	}
	return points.New(config)
}

// UsualEpochs is the amount of work that suits the problem when no limit is given.
func UsualEpochs(p *op.Problem) int {
	if p.HasRadii() {
		return disks.UsualEpochs(p)
	}
	return points.UsualEpochs(p)
}
