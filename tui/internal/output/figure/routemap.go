package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"orienteer/solver/op"
)

// Map is a route on its sites, after figure 4 of Faigl, Pěnička and Best (2016).
type Map struct {
	Title   []string // a line each
	Problem *op.Problem
	Tour    op.Tour // without a route, only the sites are drawn
	Metres  bool    // the unit of the positions
}

// Plot draws the map with one scale on both axes, at whatever size it is given.
func (m Map) Plot() *plot.Plot {
	p := New(m.Title...)
	p.HideAxes()
	p.X.Padding, p.Y.Padding = 0, 0
	p.Add(mapPlotter{m})
	return p
}

// Size suits a map on its own: the width of a page's text, and as high as the sites need.
func (m Map) Size() Size {
	const width, captions = 420, 70
	low, high := m.bounds()
	aspect := 1.0
	if high.X > low.X {
		aspect = max(0.4, min(1.1, (high.Y-low.Y)/(high.X-low.X)))
	}
	return Size{width, vg.Length(math.Round(width*aspect)) + captions}
}

// bounds hold the sites, and their disks unless those would dwarf them.
func (m Map) bounds() (low, high op.Point) {
	around := func(limit float64) (low, high op.Point) {
		low, high = m.Problem.Sites[0].Point, m.Problem.Sites[0].Point
		for i, site := range m.Problem.Sites {
			r := min(limit, m.radius(i))
			low = op.Point{X: min(low.X, site.X-r), Y: min(low.Y, site.Y-r)}
			high = op.Point{X: max(high.X, site.X+r), Y: max(high.Y, site.Y+r)}
		}
		return low, high
	}
	low, high = around(0)
	return around(2 * low.DistanceTo(high))
}

func (m Map) radius(site int) float64 {
	if m.Problem.IsTerminal(site) {
		return 0
	}
	return m.Problem.Sites[site].Radius
}

type mapPlotter struct{ Map }

// drawing is a map fitted to a canvas.
type drawing struct {
	Map
	draw.Canvas
	centre      op.Point
	origin      vg.Point // where the centre is drawn
	scale       float64  // points for one unit of the positions
	dot         vg.Length
	shrinkEnds  vg.Length // the share of their size that the start and the end lose
	collected   []bool
	least, most float64 // rewards
}

func (m mapPlotter) Plot(c draw.Canvas, _ *plot.Plot) {
	const padding = 9
	d := &drawing{Map: m.Map, Canvas: c}
	d.surveySites()
	// The key's height decides the scale, and the key shows the scale.
	var legend key
	for rows := 1; ; rows++ {
		d.fit(draw.Crop(c, padding, -padding, padding+vg.Length(rows)*keyLeading, -padding).Rectangle)
		if legend = d.layOutKey(); len(legend) <= rows {
			break
		}
	}
	d.disks()
	d.route()
	d.sites()
	d.labels()
	legend.draw(d)
}

func (d *drawing) fit(area vg.Rectangle) {
	low, high := d.bounds()
	size := area.Size()
	d.centre, d.origin = op.Point{X: (low.X + high.X) / 2, Y: (low.Y + high.Y) / 2}, area.Min.Add(size.Scale(0.5))
	if d.scale = min(float64(size.X)/(high.X-low.X), float64(size.Y)/(high.Y-low.Y)); math.IsInf(d.scale, 0) {
		d.scale = 1 // all the sites are at one point
	}
	d.dot = vg.Length(max(0.4, min(4, 0.11*math.Sqrt(float64(size.X*size.Y)/float64(len(d.Problem.Sites))))))
}

func (d *drawing) surveySites() {
	d.collected = make([]bool, len(d.Problem.Sites))
	for _, site := range d.Tour.Collected {
		d.collected[site] = true
	}
	d.least = math.Inf(1)
	for i, site := range d.Problem.Sites {
		if !d.Problem.IsTerminal(i) {
			d.least, d.most = min(d.least, site.Reward), max(d.most, site.Reward)
		}
	}
	d.least = min(d.least, d.most)
}

func (d *drawing) at(p op.Point) vg.Point {
	return d.origin.Add(vg.Point{X: vg.Length((p.X - d.centre.X) * d.scale), Y: vg.Length((p.Y - d.centre.Y) * d.scale)})
}

func (d *drawing) disks() {
	for _, collected := range []bool{false, true} {
		for i, site := range d.Problem.Sites {
			if radius := vg.Length(d.radius(i) * d.scale); radius > 0 && radius < d.Max.X-d.Min.X && d.collected[i] == collected {
				d.disk(d.at(site.Point), radius, collected)
			}
		}
	}
}

func (d *drawing) disk(at vg.Point, radius vg.Length, collected bool) {
	if collected {
		d.paint(circle(at, radius), diskFill, diskEdge, 0.3)
	} else {
		d.paint(circle(at, radius), nil, faint, 0.3)
	}
}

func (d *drawing) route() {
	line := make([]vg.Point, len(d.Tour.Route))
	for i, stop := range d.Tour.Route {
		line[i] = d.at(stop.Point)
	}
	// Leg by leg, since mitred corners would spike where the route turns back.
	width := max(0.5, min(1.3, d.dot/2))
	for i := 1; i < len(line); i++ {
		d.StrokeLines(draw.LineStyle{Color: ink, Width: width}, line[i-1:i+1])
		d.paint(circle(line[i], width/2), ink, nil, 0)
	}
	d.arrows(line, 2.6*width)
}

// arrows show the direction, at intervals, on legs that have room for one.
func (d *drawing) arrows(line []vg.Point, size vg.Length) {
	const interval = 110
	since := vg.Length(interval)
	for i := 1; i < len(line); i++ {
		leg := line[i].Sub(line[i-1])
		length := vg.Length(math.Hypot(float64(leg.X), float64(leg.Y)))
		if since += length; since < interval || length < 3*size+2*d.dot {
			continue
		}
		since = 0
		middle, along := line[i-1].Add(leg.Scale(0.5)), leg.Scale(size/length)
		across := vg.Point{X: -along.Y, Y: along.X}.Scale(0.75)
		d.FillPolygon(ink, []vg.Point{middle.Add(along), middle.Sub(along).Add(across), middle.Sub(along).Sub(across)})
	}
}

func (d *drawing) sites() {
	problem := d.Problem
	for i, site := range problem.Sites {
		if !problem.IsTerminal(i) {
			d.site(d.at(site.Point), d.dot, d.rewardColour(site.Reward), d.collected[i])
		}
	}
	if problem.End != problem.Start {
		d.end(d.at(problem.Sites[problem.End].Point))
	}
	d.start(d.at(problem.Sites[problem.Start].Point))
}

func (d *drawing) rewardColour(reward float64) color.Color {
	if d.most == d.least {
		return ramp(0.6)
	}
	return ramp((reward - d.least) / (d.most - d.least))
}
