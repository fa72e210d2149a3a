package hybrid

import (
	"orienteer/solver/internal/hybrid/teams"
	"orienteer/solver/op"
)

// Refuses names a mix of features that no engine takes, or returns "".
func Refuses(p *op.Problem) string {
	if p = teams.WithoutClock(p); !p.HasRadii() || teams.Takes(p) {
		return ""
	}
	for _, feature := range p.Features() {
		if feature != op.Radii && feature != op.SkippedSites && feature != op.NoCoordinates {
			return "it does not take radii together with " + string(feature)
		}
	}
	return ""
}
