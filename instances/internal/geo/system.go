package geo

import (
	"fmt"
	"math"
	"regexp"
	"strconv"

	"orienteer/instances/internal/field"
	"orienteer/solver/op"
)

// System is a kind of coordinates.
type System int

// The systems.
const (
	Degrees     System = iota // longitude and latitude, in WGS 84 or a datum within a few metres of it
	Plane                     // in a unit that is not known
	Metres                    // a plane whose metres are those on the ground, within about 0.1%
	WebMercator               // whose metres shrink towards the poles
	Unstated                  // degrees if all the positions are in their range, or else a plane
)

// codes holds ranges of EPSG codes.
var codes = map[System][][2]int{
	Degrees: {
		{4326, 4326}, {4979, 4979}, {4269, 4269}, {6318, 6318}, {4617, 4617}, {4258, 4258}, {4171, 4171}, // WGS 84, NAD83, ETRS89
		{4283, 4283}, {7844, 7844}, {4167, 4167}, {4674, 4674}, {6668, 6668}, // Australia, New Zealand, South America, Japan
	},
	WebMercator: {{3857, 3857}, {3785, 3785}, {900913, 900913}, {102100, 102100}, {102113, 102113}},
	Metres: {
		{32601, 32660}, {32701, 32760}, {25828, 25838}, {3040, 3049}, {23028, 23038}, // UTM in WGS 84, ETRS89 and ED50
		{26901, 26923}, {26701, 26722}, {6328, 6348}, {31965, 31985}, {28348, 28358}, {7846, 7859}, // UTM in the Americas and Australia
		{27700, 27700}, {2157, 2157}, {29902, 29903}, {3057, 3057}, // Britain, Ireland, Iceland
		{3006, 3018}, {3067, 3067}, {5105, 5130}, {3301, 3301}, {3059, 3059}, {3346, 3346}, // the Nordic and Baltic countries
		{2154, 2154}, {3942, 3950}, {28992, 28992}, {31370, 31370}, {3812, 3812}, {2169, 2169}, // France, Benelux
		{31466, 31469}, {4647, 4647}, {31254, 31259}, {31287, 31287}, {2056, 2056}, {21781, 21781}, // Germany, Austria, Switzerland
		{2176, 2180}, {5514, 5514}, {23700, 23700}, {3844, 3844}, {3765, 3765}, {3794, 3794}, // central Europe
		{3763, 3763}, {3003, 3004}, {6707, 6709}, {7791, 7793}, {2100, 2100}, {2039, 2039}, // the Mediterranean
		{2193, 2193}, {6669, 6687}, {5179, 5179}, {5185, 5188}, {3826, 3826}, {2326, 2326}, {3414, 3414}, // New Zealand, east Asia
	},
}

var (
	crs84    = regexp.MustCompile(`(?i)CRS:?84h?$`)
	epsgCode = regexp.MustCompile(`\b\d{4,6}\b`)
)

// SystemNamed takes a name that holds an EPSG code, such as urn:ogc:def:crs:EPSG::25832.
func SystemNamed(name string) (System, error) {
	if crs84.MatchString(name) {
		return Degrees, nil
	}
	code, _ := strconv.Atoi(epsgCode.FindString(name)) // or else 0, which is in no range
	for system, ranges := range codes {
		for _, r := range ranges {
			if r[0] <= code && code <= r[1] {
				return system, nil
			}
		}
	}
	return 0, fmt.Errorf("the coordinates are in the system %s, which is not known to be in degrees or metres: "+
		"export the layer in WGS 84 (EPSG:4326), or as a table of x and y", field.Quote(name))
}

// FromWebMercator gives longitude and latitude.
func FromWebMercator(p op.Point) op.Point {
	round := func(radians float64) float64 { return math.Round(radians/degree*1e8) / 1e8 } // see rounded
	return op.Point{X: round(p.X / equatorialRadius), Y: round(math.Atan(math.Sinh(p.Y / equatorialRadius)))}
}
