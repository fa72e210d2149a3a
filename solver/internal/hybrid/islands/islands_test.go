package islands_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"orienteer/solver/internal/hybrid/islands"
	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// climber gains a fixed reward in each epoch, and writes its reward into its route.
type climber struct {
	gain, reward, adopted float64
	outcome               search.Outcome
}

func (c *climber) Epoch(context.Context) search.Outcome {
	c.reward += c.gain
	return c.outcome
}
func (c *climber) Current() op.Route            { return c.Best() }
func (c *climber) Best() op.Route               { return op.Route{{Point: op.Point{X: c.reward}}} }
func (c *climber) Score() (islands.Score, bool) { return islands.Score{Reward: c.reward}, true }
func (c *climber) Adopt(route op.Route)         { c.adopted = route[0].X }

func groupOf(members ...islands.Island) *islands.Group {
	return islands.New(search.Config{}, func(context.Context) []islands.Island { return members })
}

func TestTheBestRouteReachesTheOtherIslands(t *testing.T) {
	slow, fast := &climber{gain: 1}, &climber{gain: 2}
	group := groupOf(slow, fast)
	for range 100 {
		group.Epoch(t.Context())
	}
	if best := search.Only(group.Best())[0].X; best != 200 || slow.adopted < 100 || fast.adopted != 0 {
		t.Errorf("the best is %g, and the islands adopted %g and %g", best, slow.adopted, fast.adopted)
	}
}

func TestAnInterruptedEpochLeavesTheBestAlone(t *testing.T) {
	slow, fast := &climber{gain: 1}, &climber{gain: 2}
	group := groupOf(slow, fast)
	group.Epoch(t.Context())
	slow.outcome, fast.outcome = search.Interrupted, search.Complete
	if outcome := group.Epoch(t.Context()); outcome != search.Interrupted || search.Only(group.Best())[0].X != 2 {
		t.Errorf("the outcome is %d and the best %v", outcome, search.Only(group.Best()))
	}
}

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "broken") {
			t.Errorf("recovered %q", cause)
		}
	}()
	islands.Each(3, func(i int) {
		if i == 2 {
			panic("broken")
		}
	})
}
