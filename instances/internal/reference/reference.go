// Package reference holds the names, fingerprints and published figures of the known benchmarks, and none of
// their content. The sources are credited at the top of each table.
package reference

import (
	"cmp"
	"embed"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"sync"
)

//go:embed *.csv
var tables embed.FS

// Benchmark is a known set of sites. A set may have several names, each with its own budget.
type Benchmark struct {
	Name        string
	Family      string // chao, tsiligirides, bubbles, oplib, chao-teams or time-windows
	Fingerprint string
	Sites       int
	TotalReward float64
	Budget      float64 // the usual one, or NaN where the file has none
}

// Figure is the best known reward for a budget, which may be infinite. Radius 0 stands for the benchmark's own radii.
type Figure struct {
	Vehicles               int
	Budget, Radius, Reward float64
}

// Benchmarks lists all that are known. The slice is shared: read only.
var Benchmarks = sync.OnceValue(func() (all []Benchmark) {
	for _, row := range rows("benchmarks.csv") {
		all = append(all, Benchmark{row[0], row[1], row[2], int(number(row[3])), number(row[4]), number(row[5])})
	}
	return all
})

// Named finds a benchmark.
func Named(name string) (Benchmark, bool) {
	i := slices.IndexFunc(Benchmarks(), func(b Benchmark) bool { return b.Name == name })
	if i < 0 {
		return Benchmark{}, false
	}
	return Benchmarks()[i], true
}

// Matching lists the benchmarks with a fingerprint.
func Matching(fingerprint string) (matches []Benchmark) {
	for _, b := range Benchmarks() {
		if b.Fingerprint == fingerprint {
			matches = append(matches, b)
		}
	}
	return matches
}

var figures = sync.OnceValue(func() map[string][]Figure {
	byName := map[string][]Figure{}
	for _, row := range rows("best-known.csv") {
		byName[row[0]] = append(byName[row[0]], Figure{1, number(row[1]), number(row[2]), number(row[3])})
	}
	for _, row := range rows("teams.csv") {
		byName[row[0]] = append(byName[row[0]], Figure{int(number(row[1])), number(cmp.Or(row[2], "inf")), 0, number(row[3])})
	}
	return byName
})

// Figures lists a benchmark's best known rewards. The slice is shared: read only.
func (b Benchmark) Figures() []Figure { return figures()[b.Name] }

var tours = sync.OnceValue(func() map[string]float64 {
	byFingerprint := map[string]float64{}
	for _, row := range rows("tours.csv") {
		byFingerprint[row[1]] = number(row[2])
	}
	return byFingerprint
})

// ShortestTour is the best known length of a tour that collects every site.
func ShortestTour(fingerprint string) (length float64, ok bool) {
	length, ok = tours()[fingerprint]
	return length, ok
}

var paper = sync.OnceValue(func() [][]string { return rows("paper.csv") })

// PaperRow gives the columns of Faigl, Pěnička and Best (2016) for a budget: RB, RB reimplemented, PL, CGW, GLS,
// and the SOM's best, mean and deviation. A blank is NaN.
func (b Benchmark) PaperRow(budget float64) (columns []float64, ok bool) {
	for _, row := range paper() {
		if row[0] == b.Name && number(row[1]) == budget {
			for _, cell := range row[2:] {
				columns = append(columns, number(cell))
			}
			return columns, true
		}
	}
	return nil, false
}

// rows reads an embedded table without its header. It panics on a broken one, which the tests rule out.
func rows(name string) [][]string {
	file, err := tables.Open(name)
	if err != nil {
		panic(err)
	}
	reader := csv.NewReader(file)
	reader.Comment = '#'
	all, err := reader.ReadAll()
	if err != nil {
		panic(err)
	}
	return all[1:]
}

func number(cell string) float64 {
	v, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		return math.NaN()
	}
	return v
}
