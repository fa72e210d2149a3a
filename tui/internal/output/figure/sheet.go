package figure

import (
	"image"
	"math"

	"gonum.org/v1/plot/vg"

	"orienteer/tui/internal/annotate"
)

// Sheet finds room for labels in an area of a canvas. It is an annotate.Page with cells of one point.
type Sheet struct {
	*annotate.Page
	area vg.Rectangle
}

// NewSheet is blank.
func NewSheet(area vg.Rectangle) Sheet {
	return Sheet{annotate.NewPage(int(max(0, area.Size().X)), int(max(0, area.Size().Y))), area}
}

// Around gives the cells within a distance of a point.
func (s Sheet) Around(at vg.Point, reach vg.Length) image.Rectangle {
	x, y, r := float64(at.X-s.area.Min.X), float64(s.area.Max.Y-at.Y), float64(reach)
	return image.Rect(int(x-r), int(y-r), int(math.Ceil(x+r)), int(math.Ceil(y+r)))
}

// CoverLine records a line, which labels then avoid if they can.
func (s Sheet) CoverLine(from, to vg.Point) {
	const mostSteps = 1000
	leg := to.Sub(from)
	steps := 1 + int(min(mostSteps, math.Hypot(float64(leg.X), float64(leg.Y))))
	for i := range steps {
		s.Cover(s.Around(from.Add(leg.Scale(vg.Length(i)/vg.Length(steps))), 0.5), annotate.Line)
	}
}

// Label takes the room for a line of text beside a mark, and gives the middle of its left edge.
func (s Sheet) Label(mark vg.Point, reach, width, fontSize vg.Length) (left vg.Point, fits bool) {
	const gap, raised = 1, 0.6 // small letters sit below the middle of their line
	spot, fits := s.Place(s.Around(mark, reach), image.Pt(int(width)+1, int(fontSize)+1), gap)
	return vg.Point{X: s.area.Min.X + vg.Length(spot.Min.X), Y: s.area.Max.Y - vg.Length(spot.Min.Y+spot.Max.Y)/2 + raised}, fits
}
