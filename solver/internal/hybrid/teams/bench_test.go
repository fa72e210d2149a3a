package teams

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"testing"
	"time"

	"orienteer/solver/internal/hybrid/rng"
	"orienteer/solver/internal/optest"
	"orienteer/solver/internal/search"
	"orienteer/solver/op"
)

// windowedField has ten vehicles that leave from the middle, and sites that are each open for a tenth to a third of the day.
func windowedField(sites int) *op.Problem {
	p, random := optest.Uniform(1, sites, 0), rand.New(rand.NewPCG(1, 11))
	side := math.Sqrt(float64(sites))
	p.Sites[0] = op.Site{Point: op.Point{X: side / 2, Y: side / 2}}
	p.Vehicles, p.Budget = 10, op.Unlimited()
	day := 0.05 * float64(sites)
	p.Clock = &op.Clock{Speed: 1, Deadline: day, Visits: make([]op.Visit, sites)}
	p.Clock.Visits[0] = op.AnyTime()
	for i := 1; i < sites; i++ {
		open := 0.8 * day * random.Float64()
		p.Clock.Visits[i] = op.Visit{Service: 0.2, Open: open, Close: open + day*(0.1+0.23*random.Float64())}
	}
	return p
}

// BenchmarkScale reports the time to the first routes, the reward as the search goes on, and all the memory that
// the run has taken from the system. Run it with -benchtime 1x.
func BenchmarkScale(b *testing.B) {
	for _, sites := range []int{1000, 10_000, 100_000} {
		b.Run(fmt.Sprint(sites), func(b *testing.B) {
			p := windowedField(sites)
			judge := op.NewJudge(p)
			for b.Loop() {
				began, s := time.Now(), New(search.Config{Problem: p, Seed: 1, Threads: 1})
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

// BenchmarkStep reports the cost of a step, with its share of cutting and pasting the regions.
func BenchmarkStep(b *testing.B) {
	for _, sites := range []int{1000, 10_000, 100_000} {
		b.Run(fmt.Sprint(sites), func(b *testing.B) {
			near := newFinder(b.Context(), newModel(windowedField(sites)))
			island := newRegions(near, firstPlan(b.Context(), near, rng.New(1, 1)), nil, rng.New(1, 0))
			for b.Loop() {
				island.Epoch(b.Context())
			}
			b.ReportMetric(float64(b.Elapsed())/float64(island.steps), "ns/step")
		})
	}
}
