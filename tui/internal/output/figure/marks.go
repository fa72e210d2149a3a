package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var (
	white    = color.White
	ink      = color.Gray{Y: 0x1c}
	muted    = color.Gray{Y: 0x70}
	faint    = color.Gray{Y: 0xc4}
	diskFill = color.NRGBA{R: 0xff, G: 0xd8, B: 0x3d, A: 0x40}
	diskEdge = color.NRGBA{R: 0xd9, G: 0xae, B: 0x2a, A: 0xff}
)

// ramp runs from teal through blue to red as share goes from 0 to 1. It darkens on the way, so it reads in grey too.
func ramp(share float64) color.Color {
	stops := [][3]float64{{0x62, 0xc6, 0xbc}, {0x3d, 0x8f, 0xd1}, {0x7e, 0x4f, 0xbd}, {0xb5, 0x10, 0x3c}}
	position := max(0, min(1, share)) * float64(len(stops)-1)
	i := min(int(position), len(stops)-2)
	mix := func(channel int) uint8 {
		return uint8(math.Round(stops[i][channel] + (position-float64(i))*(stops[i+1][channel]-stops[i][channel])))
	}
	return color.NRGBA{R: mix(0), G: mix(1), B: mix(2), A: 0xff}
}

func caption(size vg.Length) text.Style {
	return text.Style{Color: ink, Font: sans(size), YAlign: draw.YCenter, Handler: plot.DefaultTextHandler}
}

// circle is four Bézier curves, which all three formats draw alike.
func circle(centre vg.Point, radius vg.Length) (path vg.Path) {
	const bulge = 0.5523
	from := vg.Point{X: radius}
	path.Move(centre.Add(from))
	for range 4 {
		to := vg.Point{X: -from.Y, Y: from.X}
		path.CubeTo(centre.Add(from).Add(to.Scale(bulge)), centre.Add(to).Add(from.Scale(bulge)), centre.Add(to))
		from = to
	}
	path.Close()
	return path
}

// paint fills and strokes a path. Either colour may be nil.
func (d *drawing) paint(path vg.Path, fill, edge color.Color, width vg.Length) {
	if fill != nil {
		d.SetColor(fill)
		d.Fill(path)
	}
	if edge != nil {
		d.SetLineStyle(draw.LineStyle{Color: edge, Width: width})
		d.Stroke(path)
	}
}

// requiredRing is the radius of the ring around a required site, as a multiple of the site's.
const requiredRing = 1.6

// site is solid when collected, and hollow otherwise. Its colour shows its share of the reward. In a team colours
// and shapes are the vehicles', so its size does.
func (d *drawing) site(at vg.Point, radius vg.Length, share float64, v visit) {
	if v.required {
		d.paint(circle(at, requiredRing*radius), nil, ink, 0.15*radius)
	}
	colour := ramp(share)
	if d.isTeam() {
		colour, radius = muted, radius*vg.Length(0.55+0.5*share)
	}
	switch {
	case v.skipped:
		for _, arm := range []vg.Point{{X: 0.6 * radius, Y: 0.6 * radius}, {X: 0.6 * radius, Y: -0.6 * radius}} {
			d.StrokeLines(draw.LineStyle{Color: muted, Width: 0.2 * radius}, []vg.Point{at.Sub(arm), at.Add(arm)})
		}
	case !v.collected():
		d.paint(circle(at, 0.75*radius), white, colour, 0.3*radius)
	case d.isTeam():
		d.DrawGlyphNoClip(SeriesMark(v.vehicle, radius), at)
	default:
		d.paint(circle(at, radius), colour, nil, 0)
	}
}

func (d *drawing) arrow(at vg.Point, angle float64, colour color.Color) {
	sin, cos := math.Sincos(angle)
	along := vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(d.arrowSize())
	across, tail := vg.Point{X: -along.Y, Y: along.X}.Scale(0.75), at.Sub(along)
	// The notch tells it from a vehicle's triangle.
	d.FillPolygon(colour, []vg.Point{at.Add(along), tail.Add(across), at.Sub(along.Scale(0.45)), tail.Sub(across)})
}

func (d *drawing) start(at vg.Point) {
	d.paint(shape{corners: 5, size: 1, waist: 0.44}.outline(at, 7*(1-d.shrinkEnds)), ink, white, 0.6)
}

func (d *drawing) end(at vg.Point) {
	half := vg.Point{X: 3.8, Y: 3.8}.Scale(1 - d.shrinkEnds)
	d.paint(vg.Rectangle{Min: at.Sub(half), Max: at.Add(half)}.Path(), ink, white, 0.6)
}
