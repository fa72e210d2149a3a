// Package islands runs one search on each thread, in lockstep epochs, and hands the best route around.
// The result depends on the number of islands, but not on how the threads are scheduled.
package islands

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"

	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// migrationPeriod is the number of epochs from one hand-round of the best route to the next.
const migrationPeriod = 32

// Score is what a route collects, the rewards of its ends included, and how long it is.
type Score struct {
	Reward, Length float64
}

// Beats reports a higher reward, or an equal one on a shorter route. Differences as small as rounding count
// for nothing.
func (s Score) Beats(other Score) bool {
	const rounding = 1e-13
	if s.Reward > other.Reward*(1+rounding) {
		return true
	}
	return s.Reward >= other.Reward*(1-rounding) && s.Length < other.Length*(1-rounding)
}

// Island is a search on one thread. Unlike other searches, it may change its Best in an interrupted epoch.
type Island interface {
	Epoch(ctx context.Context) search.Outcome
	Current() op.Route
	Best() op.Route
	// Score is that of Best, which is only called when the score is a record. Without a route, ok is false.
	Score() (score Score, ok bool)
	// Adopt offers a valid route from another island. The route is shared, and only valid during the call.
	Adopt(route op.Route)
}

// Prepare does the set-up that the islands share, and returns one island for each thread, or nil once ctx has
// ended.
type Prepare func(ctx context.Context) []Island

// Group is a search.Search over several islands. Its Best is never worse than Config.From.
type Group struct {
	config  search.Config
	prepare Prepare
	islands []Island
	epochs  int

	best   op.Route
	score  Score // of best
	leader int   // the island that found best
	news   bool  // best has changed since the last migration
}

// New returns a group that calls prepare in its first epoch.
func New(config search.Config, prepare Prepare) *Group {
	return &Group{config: config, prepare: prepare}
}

// Epoch runs an epoch on every island. The group ends when one of them does.
func (g *Group) Epoch(ctx context.Context) search.Outcome {
	if g.islands == nil {
		if g.islands = g.prepare(ctx); g.islands == nil {
			return search.Interrupted
		}
		g.beginWithFrom()
	}
	migrate := g.news && g.epochs%migrationPeriod == 0
	outcomes := make([]search.Outcome, len(g.islands))
	Each(len(g.islands), func(i int) {
		if migrate && i != g.leader {
			g.islands[i].Adopt(g.best)
		}
		outcomes[i] = g.islands[i].Epoch(ctx)
	})
	g.news = g.news && !migrate
	outcome := combine(outcomes)
	if outcome != search.Interrupted || g.epochs == 0 {
		g.keepBest()
	}
	g.epochs++
	return outcome
}

func (g *Group) beginWithFrom() {
	if g.config.From == nil {
		return
	}
	if reward, length, err := op.NewJudge(g.config.Problem).Measure(g.config.From[0]); err == nil {
		g.best, g.score = append(g.best, g.config.From[0]...), Score{reward, length}
	}
}

func combine(outcomes []search.Outcome) search.Outcome {
	combined := search.Continue
	for _, outcome := range outcomes {
		if outcome == search.Interrupted {
			return outcome
		}
		combined = max(combined, outcome)
	}
	return combined
}

func (g *Group) keepBest() {
	found := false
	for i, island := range g.islands {
		if score, ok := island.Score(); ok && (g.best == nil && !found || score.Beats(g.score)) {
			g.score, g.leader, found = score, i, true
		}
	}
	if found {
		g.best, g.news = append(g.best[:0], g.islands[g.leader].Best()...), true
	}
}

// Current is the working route of the island that found the best route.
func (g *Group) Current() []op.Route {
	if g.islands == nil {
		return nil
	}
	return search.One(g.islands[g.leader].Current())
}

// Best is the best route of any island.
func (g *Group) Best() []op.Route { return search.One(g.best) }

// Each calls work(0) to work(count-1) at the same time, and waits for them all. A panic in any of them is
// raised again on the calling goroutine.
func Each(count int, work func(i int)) {
	if count == 1 {
		work(0)
		return
	}
	failures := make([]error, count)
	var workers sync.WaitGroup
	for i := range count {
		workers.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failures[i] = fmt.Errorf("%v\n\nin worker %d, %s", cause, i, debug.Stack())
				}
			}()
			work(i)
		})
	}
	workers.Wait()
	for _, failure := range failures {
		if failure != nil {
			panic(failure)
		}
	}
}
