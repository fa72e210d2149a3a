package solver_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"orienteer/solver"
	"orienteer/solver/op"
)

func TestEveryAlgorithmLeavesOutSkippedSites(t *testing.T) {
	eachCase(t, func(t *testing.T, p *op.Problem, options solver.Options) {
		without := *p
		without.Sites = nil
		for site := range p.Sites {
			if site%3 == 2 && !p.IsTerminal(site) {
				p.Skipped = append(p.Skipped, site)
				continue
			}
			if site == p.Start {
				without.Start = len(without.Sites)
			}
			if site == p.End {
				without.End = len(without.Sites)
			}
			without.Sites = append(without.Sites, p.Sites[site])
		}
		got := solve(t, p, options) // which the rules have checked
		if slices.ContainsFunc(got.Routes[0].Collected, func(site int) bool { return slices.Contains(p.Skipped, site) }) {
			t.Errorf("%s collects %v, although %v are skipped", options.Algorithm, got.Routes[0].Collected, p.Skipped)
		}
		if p.Metric == nil {
			if want := solve(t, &without, options); got.Reward != want.Reward || got.Length != want.Length {
				t.Errorf("%s collects %g, and %g when the sites are not there", options.Algorithm, got.Reward, want.Reward)
			}
		}
	})
}

func TestAFeatureThatAnAlgorithmDoesNotListIsRefusedByName(t *testing.T) {
	p := &op.Problem{Sites: []op.Site{{}, {Point: op.Point{X: 1}, Reward: 1}}, Budget: 5, Vehicles: 2}
	_, err := solver.Solve(t.Context(), p, solver.Options{Algorithm: "som"})
	if _, refused := errors.AsType[*solver.UnsupportedError](err); !refused || !strings.Contains(err.Error(), "several vehicles") {
		t.Errorf("som with two vehicles: %v", err)
	}
}
