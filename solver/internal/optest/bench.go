package optest

import (
	"context"
	"fmt"
	"runtime"
	"testing"
	"time"

	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// BenchmarkScale reports, at three sizes, the time to the first routes, the reward as the search goes on, and all the
// memory that the run has taken from the system. Run it with -benchtime 1x.
func BenchmarkScale(b *testing.B, field func(sites int) *op.Problem, start func(search.Config) search.Search) {
	for _, sites := range []int{1000, 10_000, 100_000} {
		b.Run(fmt.Sprint(sites), func(b *testing.B) {
			p := field(sites)
			judge := op.NewJudge(p)
			for b.Loop() {
				began, s := time.Now(), start(search.Config{Problem: p, Seed: 1, Threads: 1})
				for epoch := 1; epoch <= 1000; epoch++ {
					s.Epoch(b.Context())
					if epoch == 1 {
						b.ReportMetric(time.Since(began).Seconds()*1000, "ms-first-route")
					}
					if epoch == 1 || epoch == 250 || epoch == 1000 {
						score, err := judge.Score(s.Best())
						if err != nil {
							b.Fatal(err)
						}
						b.ReportMetric(score.Reward, fmt.Sprintf("reward@%04d", epoch))
					}
				}
				var memory runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&memory)
				b.ReportMetric(float64(memory.HeapAlloc)/1e6, "MB-live")
				b.ReportMetric(float64(memory.Sys)/1e6, "MB-system")
				runtime.KeepAlive(s)
			}
		})
	}
}

// Stopwatch is a context for one goroutine. It times the gaps between calls to Err, which is how long a cancel can take.
type Stopwatch struct {
	context.Context
	Last    time.Time
	Longest time.Duration
}

// Err ends one gap and begins the next.
func (s *Stopwatch) Err() error {
	now := time.Now()
	s.Longest, s.Last = max(s.Longest, now.Sub(s.Last)), now
	return s.Context.Err()
}
