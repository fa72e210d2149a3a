package study

import (
	"math"
	"time"
	"unicode/utf8"

	"orienteer/solver"
)

// Origin says which instance was solved, and how to open it again.
type Origin struct {
	Instance    string `json:"instance"`
	Source      string `json:"source,omitempty"` // a catalogue name or a path; empty for standard input
	Start       string `json:"start,omitempty"`  // the user's choice of start; empty means the instance's own
	End         string `json:"end,omitempty"`    // likewise
	Fingerprint string `json:"fingerprint"`      // changes when the instance does
	Unit        string `json:"unit,omitempty"`   // of lengths: "m" for a geographic instance, and otherwise none
}

// Settings are what the trials of one cell share: all but the seed.
type Settings struct {
	Origin
	Budget    float64  `json:"budget"`
	Radius    *float64 `json:"radius,omitempty"` // nil means the instance's own radii
	Algorithm string   `json:"algorithm"`
	// The SOM's options. A Record has them only if its algorithm reads them.
	Gain         float64 `json:"gain,omitempty"`
	LearningRate float64 `json:"learning_rate,omitempty"`
	GainDecay    float64 `json:"gain_decay,omitempty"`
	EpochLimit   int     `json:"epoch_limit,omitempty"` // 0 means none was given
	TimeLimit    float64 `json:"time_limit,omitempty"`  // in seconds; 0 means none
}

func newSettings(origin Origin, budget float64, radius *float64, options solver.Options) Settings {
	if options.Algorithm == "" {
		options.Algorithm = solver.DefaultAlgorithm
	}
	if options.SOM == (solver.SOMOptions{}) {
		options.SOM = solver.DefaultSOM()
	}
	if radius != nil {
		radius = new(*radius)
	}
	return Settings{
		Origin: origin, Budget: budget, Radius: radius, Algorithm: options.Algorithm,
		Gain: options.SOM.Gain, LearningRate: options.SOM.LearningRate, GainDecay: options.SOM.GainDecay,
		EpochLimit: options.Epochs, TimeLimit: options.TimeLimit.Seconds(),
	}
}

func (s Settings) options(seed uint64, threads int) solver.Options {
	return solver.Options{
		Algorithm: s.Algorithm, Seed: seed, Threads: threads, Epochs: s.EpochLimit, TimeLimit: duration(s.TimeLimit),
		SOM: solver.SOMOptions{Gain: s.Gain, LearningRate: s.LearningRate, GainDecay: s.GainDecay},
	}
}

// effective drops the options that the algorithm does not read.
func (s Settings) effective() Settings {
	if algorithm, err := solver.Lookup(s.Algorithm); err == nil && !algorithm.UsesSOM {
		s.Gain, s.LearningRate, s.GainDecay = 0, 0, 0
	}
	return s
}

// settingsKey compares settings by value, wherever their instance was kept.
type settingsKey struct {
	settings Settings // without Radius, Source and Unit
	radius   float64  // -1 for the instance's own
}

func (s Settings) key() settingsKey {
	radius := -1.0
	if s.Radius != nil {
		radius = *s.Radius
	}
	s.Radius, s.Source, s.Unit = nil, "", ""
	s.Instance, s.Start, s.End = asLogged(s.Instance), asLogged(s.Start), asLogged(s.End)
	return settingsKey{s, radius}
}

// asLogged is text as it comes back from JSON, which replaces each byte that is not UTF-8.
func asLogged(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	return string([]rune(text))
}

func duration(seconds float64) time.Duration { return time.Duration(math.Round(seconds * 1e9)) }
