package runs

import (
	"math"
	"slices"
	"strconv"
	"time"

	"orienteer/instances"
)

// SiteSpacing is the distance between neighbours if the sites were spread evenly over their bounds.
func SiteSpacing(in *instances.Instance) float64 {
	sites := in.Base().Sites
	low, high := sites[0].Point, sites[0].Point
	for _, site := range sites {
		low.X, low.Y, high.X, high.Y = min(low.X, site.X), min(low.Y, site.Y), max(high.X, site.X), max(high.Y, site.Y)
	}
	count := float64(len(sites))
	if spacing := max(math.Sqrt((high.X-low.X)*(high.Y-low.Y)/count), low.DistanceTo(high)/count); spacing > 0 {
		return spacing
	}
	return 1
}

// SuggestedBudget is a round figure that reaches a fair share of the sites, judged from a sample of their distances.
func SuggestedBudget(in *instances.Instance) float64 {
	p := in.Base()
	total, samples := 0.0, 0.0
	for site := 0; site < len(p.Sites); site += 1 + len(p.Sites)/200 {
		total += p.Distance(p.Start, site)
		samples++
	}
	budget := p.Distance(p.Start, p.End) + total/samples*max(3, 0.8*math.Sqrt(float64(len(p.Sites))))
	return Stepped(budget, RoundStep(budget/10), 1)
}

// RoundStep is the largest of 1, 2.5 and 5 times a power of ten that is no larger than size.
func RoundStep(size float64) float64 {
	if size < 1e-100 {
		return 1
	}
	power := math.Pow(10, math.Floor(math.Log10(size)))
	for _, factor := range []float64{5, 2.5} {
		if factor*power <= size {
			return factor * power
		}
	}
	return power
}

// Climb gives the next of some rising values above or below the current one, or else the current one.
func Climb[T int | time.Duration | float64](values []T, current T, step int) T {
	at, exact := slices.BinarySearch(values, current)
	if step < 0 {
		at--
	} else if exact {
		at++
	}
	if at < 0 || at >= len(values) {
		return current
	}
	return values[at]
}

// Cycle gives a neighbour of the current value, going round at the ends.
func Cycle[T comparable](values []T, current T, step int) T {
	return values[(slices.Index(values, current)+step+len(values))%len(values)]
}

// Stepped gives the next multiple of size, without the dust of binary fractions and never below zero.
func Stepped(v, size float64, step int) float64 {
	count := math.Floor(v/size+1e-9) + 1
	if step < 0 {
		count = math.Ceil(v/size-1e-9) - 1
	}
	return Tidy(max(0, count*size))
}

func Tidy(v float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 12, 64), 64) // it reads what it wrote
	return rounded
}
