package sweepplot

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"orienteer/solver"
)

// The colours are Okabe and Ito's, which colour-blind readers can tell apart. The shapes serve in grey print.
var marks = []draw.GlyphStyle{
	{Color: color.RGBA{0xd5, 0x5e, 0x00, 0xff}, Radius: 2.8, Shape: polygon{4, math.Pi / 4}},
	{Color: color.RGBA{0x00, 0x72, 0xb2, 0xff}, Radius: 2.2, Shape: draw.CircleGlyph{}},
	{Color: color.RGBA{0x00, 0x9e, 0x73, 0xff}, Radius: 3, Shape: polygon{3, 0}},
	{Color: color.RGBA{0xcc, 0x79, 0xa7, 0xff}, Radius: 2.8, Shape: polygon{4, 0}},
	{Color: color.RGBA{0xe6, 0x9f, 0x00, 0xff}, Radius: 3, Shape: polygon{3, math.Pi}},
	{Color: color.RGBA{0x56, 0xb4, 0xe9, 0xff}, Radius: 3, Shape: draw.RingGlyph{}},
}

var bestKnownMark = draw.GlyphStyle{Color: color.Black, Radius: 4, Shape: dash{}}

// markOf gives an algorithm the same look in every plot.
func markOf(algorithm string) draw.GlyphStyle {
	i := slices.IndexFunc(solver.Algorithms(), func(a solver.Algorithm) bool { return a.Name == algorithm })
	return marks[(i+len(marks))%len(marks)]
}

// polygon is regular and solid. Without a turn it has a corner at the top.
type polygon struct {
	corners int
	turn    float64
}

func (p polygon) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	corners := make([]vg.Point, p.corners)
	for i := range corners {
		sin, cos := math.Sincos(p.turn + 2*math.Pi*float64(i)/float64(p.corners))
		corners[i] = at.Add(vg.Point{X: vg.Length(sin), Y: vg.Length(cos)}.Scale(style.Radius))
	}
	c.FillPolygon(style.Color, corners)
}

type dash struct{ pattern []vg.Length }

func (d dash) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	c.StrokeLine2(draw.LineStyle{Color: style.Color, Width: 0.9, Dashes: d.pattern}, at.X-style.Radius, at.Y, at.X+style.Radius, at.Y)
}
