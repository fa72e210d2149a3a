package export

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode"

	"orienteer/solver"
)

const resultVersion = 1

// result is the JSON form of a run. Fields may be added, but never changed or removed.
type result struct {
	Version     int               `json:"version"`
	Instance    string            `json:"instance"`
	Source      string            `json:"source,omitempty"`
	Fingerprint string            `json:"fingerprint"`
	Start       string            `json:"start,omitempty"`
	End         string            `json:"end,omitempty"`
	Algorithm   string            `json:"algorithm"`
	Seed        uint64            `json:"seed"`
	SOM         *somOptions       `json:"som,omitempty"`
	Budget      *float64          `json:"budget"`
	Radius      *float64          `json:"radius"` // null when the sites' own radii differ
	Unit        string            `json:"unit,omitempty"`
	Metric      string            `json:"metric,omitempty"`
	Reward      *float64          `json:"reward"`
	Length      *float64          `json:"length"`
	TotalReward float64           `json:"total_reward"`
	BestKnown   *float64          `json:"best_known,omitempty"`
	Gap         *float64          `json:"gap_percent,omitempty"`
	Epochs      int               `json:"epochs"`
	Threads     int               `json:"threads"`
	Seconds     float64           `json:"seconds"`
	Stopped     solver.StopReason `json:"stopped"`
	Trials      trials            `json:"trials"`
	Routes      []route           `json:"routes"`
}

type somOptions struct {
	Gain         float64 `json:"gain"`
	LearningRate float64 `json:"learning_rate"`
	GainDecay    float64 `json:"gain_decay"`
}

type trials struct {
	Count int     `json:"count"`
	Mean  float64 `json:"mean"`
	Std   float64 `json:"std"`
}

type route struct {
	Length    *float64 `json:"length"`
	Stops     []stop   `json:"stops"`
	Collected []string `json:"collected"`
}

type stop struct {
	ID  string   `json:"id"`
	X   *float64 `json:"x"`
	Y   *float64 `json:"y"`
	Lat *float64 `json:"lat,omitempty"`
	Lon *float64 `json:"lon,omitempty"`
}

func writeJSON(w io.Writer, run Run) error {
	in, solved := run.Instance, run.Result
	out := result{
		Version: resultVersion, Instance: in.Name, Source: in.Source, Fingerprint: in.Fingerprint,
		Start: in.Ends.Start, End: in.Ends.End, Algorithm: solved.Algorithm, Seed: solved.Seed, SOM: run.somOptions(),
		Budget: &run.Problem.Budget, Reward: &solved.Reward, Length: &solved.Length, TotalReward: run.Problem.TotalReward(),
		Epochs: solved.Epochs, Threads: solved.Threads, Seconds: solved.Elapsed.Seconds(), Stopped: solved.Stopped,
		Trials: trials{Count: 1, Mean: solved.Reward}, Routes: []route{run.route()},
	}
	if radius, ok := run.radius(); ok {
		out.Radius = &radius
	}
	if best, gap, ok := run.gap(); ok {
		out.BestKnown, out.Gap = &best, &gap
	}
	if run.Trials.Count > 0 {
		out.Trials = trials{run.Trials.Count, run.Trials.Mean, run.Trials.Std}
	}
	if in.Geographic() {
		out.Unit = "m"
	} else if run.Problem.Metric != nil {
		out.Metric = run.Problem.Metric.Name()
	}
	return JSON(w, out)
}

// somOptions is nil for an algorithm that has no use for them.
func (r Run) somOptions() *somOptions {
	if algorithm, err := solver.Lookup(r.Result.Algorithm); err != nil || !algorithm.UsesSOM {
		return nil
	}
	if r.SOM == (solver.SOMOptions{}) {
		return new(somOptions(solver.DefaultSOM()))
	}
	return new(somOptions(r.SOM))
}

func (r Run) route() route {
	tour := r.tour()
	out := route{Length: &tour.Length, Collected: make([]string, len(tour.Collected))}
	for i, site := range tour.Collected {
		out.Collected[i] = r.Problem.SiteID(site)
	}
	for _, at := range tour.Route {
		x, y := r.Instance.Coordinates(at.Point)
		s := stop{ID: r.stopID(at), X: &x, Y: &y}
		if r.Instance.Geographic() {
			s.Lat, s.Lon = &y, &x
		}
		out.Stops = append(out.Stops, s)
	}
	return out
}

// JSON writes a value indented. It also escapes the characters that JSON allows but a terminal would obey.
func JSON(w io.Writer, value any) error {
	var plain, safe strings.Builder
	encoder := json.NewEncoder(&plain)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	for _, r := range plain.String() {
		if r >= 0x7f && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			fmt.Fprintf(&safe, `\u%04x`, r)
		} else {
			safe.WriteRune(r)
		}
	}
	_, err := io.WriteString(w, safe.String())
	return err
}
