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
func (c *climber) Current() []op.Route     { return c.Best() }
func (c *climber) Best() []op.Route        { return []op.Route{{{Point: op.Point{X: c.reward}}}, {{Site: 7}}} }
func (c *climber) Score() (op.Score, bool) { return op.Score{Reward: c.reward, Length: c.reward}, true }
func (c *climber) Adopt(routes []op.Route) { c.adopted = routes[0][0].X }

func groupOf(question op.Question, members ...islands.Island) *islands.Group {
	return islands.New(search.Config{Problem: &op.Problem{Question: question}}, func(context.Context) []islands.Island { return members })
}

func TestTheBestRouteReachesTheOtherIslands(t *testing.T) {
	slow, fast := &climber{gain: 1}, &climber{gain: 2}
	group := groupOf(op.Question{}, slow, fast)
	for range 100 {
		group.Epoch(t.Context())
	}
	if best := search.Only(group.Best())[0].X; best != 200 || slow.adopted < 100 || fast.adopted != 0 {
		t.Errorf("the best is %g, and the islands adopted %g and %g", best, slow.adopted, fast.adopted)
	}
}

func TestTheQuestionDecidesWhichIslandLeads(t *testing.T) {
	group := groupOf(op.Question{Goal: op.CollectAll}, &climber{gain: 2}, &climber{gain: 1})
	group.Epoch(t.Context())
	if best := group.Best(); len(best) != 2 || best[0][0].X != 1 || best[1][0].Site != 7 {
		t.Errorf("got %v, want both routes of the shorter solution", best)
	}
}

func TestAnInterruptedEpochLeavesTheBestAlone(t *testing.T) {
	slow, fast := &climber{gain: 1}, &climber{gain: 2}
	group := groupOf(op.Question{}, slow, fast)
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
