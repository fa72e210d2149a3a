package itinerary

import (
	"math"

	"orienteer/solver/op"
)

// Stop is the index in the route of the entry's stop, or of the one that follows where it is passed.
func (e Entry) Stop() int { return int(math.Ceil(e.position)) }

// Distances gives the length of a route up to each of its stops.
func Distances(p *op.Problem, route op.Route) []float64 {
	distances := make([]float64, len(route))
	for i := 1; i < len(route); i++ {
		distances[i] = distances[i-1] + legLength(p, route[i-1], route[i])
	}
	return distances
}
