package instances

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"orienteer/instances/internal/field"
	"orienteer/solver/op"
)

// Geographic reports whether the file gives latitude and longitude. The problem is then in metres.
func (in *Instance) Geographic() bool { return in.projection != nil }

// HasUnit reports whether the size of a length is known: on Earth, or in a plane whose file states its unit.
func (in *Instance) HasUnit() bool { return in.unit > 0 }

// metres is the size of the problem's unit of length, if HasUnit.
func (in *Instance) metres() float64 { return in.unit }

// Coordinates gives a point of the problem in the file's own terms: longitude and latitude when geographic.
func (in *Instance) Coordinates(p op.Point) (x, y float64) {
	if in.written == nil {
		return p.X, p.Y
	}
	if written, isSite := in.written()[p]; isSite {
		p = written
	} else if in.Geographic() {
		p = in.projection.Place(p)
	}
	return p.X, p.Y
}

// Locate is the inverse of Coordinates, for instances without a Metric.
func (in *Instance) Locate(x, y float64) op.Point {
	if in.Geographic() {
		return in.projection.Plane(op.Point{X: x, Y: y})
	}
	return op.Point{X: x, Y: y}
}

// ParseLength reads a budget or a radius. A bare number is in the unit of the coordinates, or in metres when geographic.
// If the instance HasUnit, it may end in m, km, ft, mi or nmi.
func (in *Instance) ParseLength(text string) (float64, error) {
	number, unit := field.CutUnit(strings.TrimSpace(text))
	length, err := field.Amount("the length", number)
	if err != nil || unit == "" {
		return length, err
	}
	if !in.HasUnit() {
		return 0, fmt.Errorf("%s has no latitude and longitude, and names no unit, so a length is a bare number in the unit of its coordinates, not %s",
			in.Name, field.Quote(text))
	}
	metres, _ := field.Metres(unit)
	// Fifteen digits make 1.1km exactly 1100.
	return field.Amount("the length", strconv.FormatFloat(length*metres/in.metres(), 'g', 15, 64))
}

// FormatLength shows a length with up to three decimals, and with its unit if the instance has one.
// ParseLength reads it back.
func (in *Instance) FormatLength(v float64) string {
	if !in.HasUnit() {
		return decimals(v, 3)
	}
	if v *= in.metres(); math.Abs(v) >= 1000 {
		return decimals(v/1000, 3) + " km"
	}
	return decimals(v, 1) + " m"
}

// decimals keeps three digits of a number that is too small or too large for them.
func decimals(v float64, count int) string {
	if size := math.Abs(v); size < 0.1 || size >= 1e15 {
		return strconv.FormatFloat(v, 'g', 3, 64)
	}
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(v, 'f', count, 64), "0"), ".")
}
