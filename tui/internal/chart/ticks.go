package chart

import (
	"math"
	"strconv"
)

// roundTicks returns at most count multiples of 1, 2 or 5 times a power of ten within a range, as many as fit.
// If whole is set, they are whole numbers.
func roundTicks(low, high float64, count int, whole bool) (ticks []float64, step float64) {
	count = max(count, 1)
	power := math.Pow(10, math.Floor(math.Log10((high-low)/float64(count+1))))
	if whole {
		power = max(power, 1)
	}
	for _, factor := range []float64{1, 2, 5, 10, 20} {
		step = factor * power
		first, last := math.Ceil(low/step-1e-9), math.Floor(high/step+1e-9)
		if last-first < float64(count) {
			for i := range int(last - first + 1) {
				ticks = append(ticks, (first+float64(i))*step+0) // adding zero removes the sign of -0
			}
			break
		}
	}
	return ticks, step
}

// tickLabel shows as many digits as the step between ticks needs.
func tickLabel(value, step float64) string {
	switch {
	case value == 0:
		return "0"
	case step < 1e-5 || math.Abs(value) >= 1e12:
		return strconv.FormatFloat(value, 'g', 4, 64)
	case step >= 1e6:
		return strconv.FormatFloat(value/1e6, 'f', 0, 64) + "M"
	case step >= 1e3:
		return strconv.FormatFloat(value/1e3, 'f', 0, 64) + "k"
	}
	return strconv.FormatFloat(value, 'f', max(0, -int(math.Floor(math.Log10(step)+1e-9))), 64)
}
