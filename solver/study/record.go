package study

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"sync"
	"time"

	"orienteer/solver"
	"orienteer/solver/op"
)

// maxCurve bounds the samples in a record's curve, so that a long run makes a short line.
const maxCurve = 64

// Record is one finished run, with all that is needed to repeat it and to draw it again.
// Its routes and curve are decoded only when asked for, which keeps a long history quick to open.
type Record struct {
	ID   string    `json:"id"`
	Time time.Time `json:"time"` // when the run ended
	// Program is the version of the build, if it has one. Another version may find another route.
	Program string `json:"program,omitempty"`
	Settings
	Seed    uint64 `json:"seed"`
	Trial   int    `json:"trial,omitempty"` // counted from 1; 0 for a run on its own
	Threads int    `json:"threads"`
	Epochs  int    `json:"epochs"` // those completed

	Reward      float64           `json:"reward"`
	Length      float64           `json:"length"`
	TotalReward float64           `json:"total_reward"`
	BestKnown   float64           `json:"best_known,omitempty"` // 0 means that none is known
	Seconds     float64           `json:"seconds"`
	Stopped     solver.StopReason `json:"stopped"`

	from, routes, curve json.RawMessage
}

// Sample is the best reward up to an epoch.
type Sample struct {
	Epoch  int
	Reward float64
}

// NewRecord describes a run that has just ended, given what was passed to Solve and what came back. The radius is
// the user's choice, or nil. The caller may add Trial, BestKnown and a curve.
func NewRecord(origin Origin, radius *float64, problem *op.Problem, options solver.Options, result solver.Result) Record {
	options.Algorithm = result.Algorithm
	routes := make([][]storedStop, len(result.Routes))
	for i, tour := range result.Routes {
		routes[i] = storeRoute(tour.Route)
	}
	record := Record{
		ID: fmt.Sprintf("%016x", rand.Uint64()), Time: time.Now().UTC().Truncate(time.Millisecond), Program: programVersion(),
		Settings: newSettings(origin, problem.Budget, radius, options).effective(),
		Seed:     result.Seed, Threads: result.Threads, Epochs: result.Epochs,
		Reward: result.Reward, Length: result.Length, TotalReward: problem.TotalReward(),
		Seconds: result.Elapsed.Seconds(), Stopped: result.Stopped,
		routes: encodeNumbers(routes),
	}
	if options.From != nil {
		record.from = encodeNumbers(storeRoute(options.From))
	}
	return record
}

// release is set by the linker in release archives.
var release string

var programVersion = sync.OnceValue(func() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return ""
})

// continued reports whether the run carried on from another route.
func (r Record) continued() bool { return r.from != nil }

// Options repeat the run. They ask for the epochs that it reached, and set no time limit.
func (r Record) Options() (solver.Options, error) {
	options := r.options(r.Seed, r.Threads)
	options.Epochs, options.TimeLimit = max(r.Epochs, 1), 0
	if r.continued() {
		var from []storedStop
		if err := json.Unmarshal(r.from, &from); err != nil {
			return solver.Options{}, fmt.Errorf("the route that the run began with is damaged: %w", err)
		}
		options.From = restoreRoute(from)
	}
	return options, nil
}

// Result rebuilds the run's result, with its routes measured again by the rules of the problem.
func (r Record) Result(problem *op.Problem) (solver.Result, error) {
	var routes [][]storedStop
	if err := json.Unmarshal(r.routes, &routes); err != nil {
		return solver.Result{}, fmt.Errorf("the run's route is damaged: %w", err)
	}
	if len(routes) != 1 {
		return solver.Result{}, fmt.Errorf("the run has %d routes, but the problem has one vehicle", len(routes))
	}
	tour, err := problem.Evaluate(restoreRoute(routes[0]))
	if err != nil {
		return solver.Result{}, fmt.Errorf("the run's route does not fit the instance: %w", err)
	}
	return solver.Result{
		Routes: []op.Tour{tour}, Reward: tour.Reward, Length: tour.Length,
		Algorithm: r.Algorithm, Seed: r.Seed, Epochs: r.Epochs, Threads: r.Threads,
		Elapsed: duration(r.Seconds), Stopped: r.Stopped,
	}, nil
}

// SetCurve stores the best reward by epoch, given in rising epochs. It keeps the first sample, the last, and the
// steps between them, thinned to a few dozen.
func (r *Record) SetCurve(samples []Sample) {
	var steps [][2]float64
	for i, sample := range samples {
		if i == 0 || i == len(samples)-1 || sample.Reward != samples[i-1].Reward {
			steps = append(steps, [2]float64{float64(sample.Epoch), sample.Reward})
		}
	}
	if count := len(steps); count > maxCurve {
		for i := range maxCurve {
			steps[i] = steps[i*(count-1)/(maxCurve-1)]
		}
		steps = steps[:maxCurve]
	}
	if r.curve = nil; steps != nil {
		r.curve = encodeNumbers(steps)
	}
}

// Curve is the best reward by epoch, or nil if the run has no readable curve.
func (r Record) Curve() []Sample {
	var steps [][2]float64
	if json.Unmarshal(r.curve, &steps) != nil {
		return nil
	}
	var samples []Sample
	for _, step := range steps {
		samples = append(samples, Sample{int(step[0]), step[1]})
	}
	return samples
}

// storedStop is a site's index, x and y.
type storedStop [3]float64

func storeRoute(route op.Route) []storedStop {
	stops := make([]storedStop, len(route))
	for i, stop := range route {
		stops[i] = storedStop{float64(stop.Site), stop.X, stop.Y}
	}
	return stops
}

func restoreRoute(stops []storedStop) op.Route {
	route := make(op.Route, len(stops))
	for i, stop := range stops {
		route[i] = op.Stop{Site: int(stop[0]), Point: op.Point{X: stop[1], Y: stop[2]}}
	}
	return route
}

// encodeNumbers gives nil for lists with a number that is not finite, which no valid route has.
func encodeNumbers(lists any) json.RawMessage {
	encoded, _ := json.Marshal(lists)
	return encoded
}
