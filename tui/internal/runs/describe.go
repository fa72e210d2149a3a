package runs

import (
	"fmt"
	"math"

	"orienteer/instances"
	"orienteer/solver/op"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/mapview"
)

// Describe names the instance and its limits.
func (s Setup) Describe() string { return s.Instance.Name + " · " + s.DescribeSettings() }

// DescribeSettings names the limits.
func (s Setup) DescribeSettings() string {
	described := "budget " + showBudget(s)
	if radius, _ := s.Instance.DefaultRadius(); radius > 0 || s.Radius != nil && *s.Radius > 0 {
		described += " · radius " + showRadius(s)
	}
	return described
}

// FileName names an export, without its extension.
func (s Setup) FileName() string {
	name := s.Instance.Name + "-" + s.Options.Algorithm + "-b" + showBudget(s)
	if s.Radius != nil {
		name += "-r" + showRadius(s)
	}
	return name
}

// DrawMap shows the whole field, with the best routes so far.
func (r *Run) DrawMap(c canvas.Canvas) {
	mapview.Scene{Field: r.Field, Best: r.Recording.Latest().Best}.Draw(c)
}

// GapText is how much worse a score is than the best known. Only an equal one shows as zero.
func GapText(question op.Question, score op.Score, bestKnown float64) string {
	switch gap := question.Gap(question.Value(score), bestKnown); {
	case bestKnown == 0:
		return "–"
	case math.Abs(gap) < 1e-9:
		return "0%"
	case math.Abs(gap) < 0.1:
		return fmt.Sprintf("%.1g%%", gap)
	default:
		return fmt.Sprintf("%.1f%%", gap)
	}
}

// ShortLength keeps four digits, or the whole part if that is longer.
func ShortLength(in *instances.Instance, length float64) string {
	if length > 0 {
		unit := math.Pow(10, math.Floor(math.Log10(length))-3)
		if !in.Geographic() {
			unit = min(unit, 1)
		}
		length = Tidy(math.Round(length/unit) * unit)
	}
	return in.FormatLength(length)
}
