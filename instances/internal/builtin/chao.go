// Package builtin makes the instances that need no file.
package builtin

import (
	"strconv"

	"orienteer/instances/internal/field"
	"orienteer/solver/op"
)

// Set64 is the diamond of Chao, Golden and Wasil (1996). Rewards grow away from the start and the end.
func Set64() *field.Field {
	sites := []op.Site{siteAt(0, -7, 0), siteAt(0, 7, 0)}
	for y := -6; y <= 6; y++ {
		reach := 7 - abs(y)
		for x := -reach; x <= reach; x += 2 {
			sites = append(sites, siteAt(float64(x), float64(y), float64(3*(abs(x)+reach))))
		}
	}
	return newField(sites, 1, 45)
}

// Set66 is the square of Chao, Golden and Wasil (1996). Rewards grow away from the centre.
func Set66() *field.Field {
	sites := []op.Site{siteAt(-0.5, 0, 0), siteAt(0.5, 0, 0)}
	for x := -7; x <= 7; x += 2 {
		for y := -7; y <= 7; y += 2 {
			sites = append(sites, siteAt(float64(x), float64(y), float64(5*max(abs(x), abs(y)))))
		}
	}
	return newField(sites, 1, 60)
}

func abs(v int) int { return max(v, -v) }

func siteAt(x, y, reward float64) op.Site {
	return op.Site{Point: op.Point{X: x, Y: y}, Reward: reward}
}

// newField starts at the first site and numbers those that have no ID.
func newField(sites []op.Site, end int, budget float64) *field.Field {
	for i := range sites {
		if sites[i].ID == "" {
			sites[i].ID = strconv.Itoa(i + 1)
		}
	}
	return &field.Field{Sites: sites, End: end, Budget: &budget}
}
