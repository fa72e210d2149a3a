// Package subject makes an instance ready for one solve or for a sweep, alike in the commands and the explorer.
package subject

import (
	"orienteer/instances"
	"orienteer/solver/op"
	"orienteer/solver/study"
)

// Of is the instance at its own budget and radius, or at its standard budgets if it has none of its own.
func Of(in *instances.Instance) study.Subject {
	subject := study.Subject{
		Origin: study.Origin{
			Instance: in.Name, Source: in.Source, Start: in.Ends.Start, End: in.Ends.End, Fingerprint: in.Fingerprint,
		},
		Budgets: in.Budgets,
		Problem: func(budget float64, radius *float64) (*op.Problem, error) {
			problem, _, err := in.Problem(instances.Settings{Budget: &budget, Radius: radius})
			return problem, err
		},
		BestKnown: func(budget float64, radius *float64) float64 {
			best, _ := in.BestKnown(instances.Settings{Budget: &budget, Radius: radius})
			return best
		},
	}
	if in.Geographic() {
		subject.Unit = "m"
	}
	if budget, ok := in.DefaultBudget(); ok {
		subject.Budgets = []float64{budget}
	}
	// Stating a radius that all the sites share lets tables show it.
	if radius, uniform := in.DefaultRadius(); uniform {
		subject.Radius = &radius
	}
	return subject
}
