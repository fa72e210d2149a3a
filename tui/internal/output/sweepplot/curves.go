package sweepplot

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"orienteer/solver/study"
	"orienteer/tui/internal/output/figure"
	"orienteer/tui/internal/text"
)

// curves draws each algorithm's means with their standard deviations, after the paper's figure 3. Without a
// numeric axis the means stand apart, over the names of the instances or else of the algorithms.
func curves(panel panel, all study.Table) (*plot.Plot, figure.Size) {
	p, size := figure.New(), figure.Size{}
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Padding, axis.Tick.Length, axis.Label.Padding = 0, 3, 3
	}
	p.Y.Label.Text = "reward"
	if trials, most := trialCounts(panel.cells); most > 1 {
		p.Y.Label.Text = "reward, mean ± s.d. of " + trials
	}
	p.Y.Tick.Marker = roundTicks{}
	faint := draw.LineStyle{Color: color.Gray{Y: 0xe4}, Width: 0.5}
	p.Add(&plotter.Grid{Horizontal: faint})

	algorithms := split(panel.cells, study.ByAlgorithm)
	var place func(study.Cell) float64
	joined, dodge := len(panel.axes) == 1, 0.0
	if joined {
		parameter := panel.axes[0].Parameter
		p.X.Label.Text, p.X.Tick.Marker = axisLabel(panel.cells, parameter), roundTicks{}
		place = func(cell study.Cell) float64 { return cell.Value(parameter).Number }
	} else {
		place, dodge, size = nameTicks(p, panel.cells, len(algorithms))
	}
	head := heading{title: title(panel.cells, all)}
	for i, cells := range algorithms {
		mark, shift := markOf(cells[0].Algorithm), dodge*(float64(i)-float64(len(algorithms)-1)/2)
		means := &series{mark: mark}
		if joined {
			means.line = draw.LineStyle{Color: mark.Color, Width: 1.1}
		}
		for _, cell := range cells {
			if solved(cell) {
				means.points = append(means.points, point{place(cell) + shift, cell.Mean, cell.Std})
			}
		}
		if len(means.points) > 0 {
			p.Add(means)
			head.key = append(head.key, keyEntry{figure.Label(cells[0].Algorithm), mark})
		}
	}
	if known := bestKnown(panel.cells, place); len(known.points) > 0 {
		inKey := known.mark
		if joined && len(known.points) == len(panel.axes[0].Values) { // known all along, so a line hides less
			known.line = draw.LineStyle{Color: known.mark.Color, Width: 0.7, Dashes: []vg.Length{3, 2}}
			known.mark.Radius, inKey.Shape = 0, dash{known.line.Dashes}
		}
		p.Add(known)
		head.key = append(head.key, keyEntry{"best known", inKey})
	}
	if len(head.key) == 1 && len(algorithms) == 1 { // the title names it
		head.key = nil
	}
	size.Width = max(size.Width, head.addTo(p))
	return p, size
}

// nameTicks lays out an axis of names. It gives a cell's place on it, and the distance between the algorithms there.
func nameTicks(p *plot.Plot, cells study.Table, algorithms int) (place func(study.Cell) float64, dodge float64, size figure.Size) {
	parameter := study.ByInstance
	dodge = 0.6 / float64(algorithms)
	if len(split(cells, parameter)) == 1 {
		parameter, dodge = study.ByAlgorithm, 0
	}
	places := map[study.Value]float64{}
	var ticks plot.ConstantTicks
	for i, group := range split(cells, parameter) {
		value := group[0].Value(parameter)
		places[value] = float64(i)
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: figure.Label(shorten(value.Name))})
	}
	p.X.Min, p.X.Max, p.X.Tick.Marker = -0.5, float64(len(ticks))-0.5, ticks
	if room := 230 / vg.Length(len(ticks)); slices.ContainsFunc(ticks, func(t plot.Tick) bool { return p.X.Tick.Label.Width(t.Label) > room }) {
		p.X.Tick.Label.Rotation, p.X.Tick.Label.XAlign, p.X.Tick.Label.YAlign = math.Pi/4, draw.XRight, draw.YTop
	}
	size.Width = min(1600, vg.Length(60+len(ticks)*(10+5*algorithms)))
	return func(cell study.Cell) float64 { return places[cell.Value(parameter)] }, dodge, size
}

func bestKnown(cells study.Table, place func(study.Cell) float64) *series {
	known := &series{mark: bestKnownMark}
	for _, cell := range cells {
		if cell.BestKnown > 0 {
			known.points = append(known.points, point{x: place(cell), y: cell.BestKnown})
		}
	}
	slices.SortFunc(known.points, byX)
	known.points = slices.Compact(known.points)
	return known
}

type point struct{ x, y, spread float64 }

func byX(a, b point) int { return cmp.Compare(a.x, b.x) }

// series is marks with error bars, joined by a line if that has a width.
type series struct {
	points []point
	mark   draw.GlyphStyle
	line   draw.LineStyle
}

func (s *series) Plot(c draw.Canvas, p *plot.Plot) {
	const serif, roomForAMark = 1.5, 12
	mark := s.mark
	if s.line.Width > 0 { // crowded marks shrink into the line
		mark.Radius *= min(1, (c.Max.X-c.Min.X)/vg.Length(len(s.points))/roomForAMark+0.2)
	}
	x, y := p.Transforms(&c)
	var line []vg.Point
	for _, point := range slices.SortedFunc(slices.Values(s.points), byX) {
		at, low, high := vg.Point{X: x(point.x), Y: y(point.y)}, y(point.y-point.spread), y(point.y+point.spread)
		line = append(line, at)
		if point.spread > 0 {
			bar := draw.LineStyle{Color: s.mark.Color, Width: 0.6}
			c.StrokeLine2(bar, at.X, low, at.X, high)
			c.StrokeLine2(bar, at.X-serif, low, at.X+serif, low)
			c.StrokeLine2(bar, at.X-serif, high, at.X+serif, high)
		}
		if mark.Radius > s.line.Width {
			c.DrawGlyphNoClip(mark, at)
		}
	}
	if s.line.Width > 0 {
		c.StrokeLines(s.line, line)
	}
}

// DataRange leaves a margin, so that no mark sits on an axis.
func (s *series) DataRange() (left, right, bottom, top float64) {
	left, right, bottom, top = math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	for _, p := range s.points {
		left, right = min(left, p.x), max(right, p.x)
		bottom, top = min(bottom, p.y-p.spread), max(top, p.y+p.spread)
	}
	across, up := 0.03*(right-left), max(0.04*(top-bottom), 0.005*top)
	return left - across, right + across, bottom - up, top + up
}

// roundTicks are at multiples of 1, 2 or 5 times a power of ten.
type roundTicks struct{}

func (roundTicks) Ticks(low, high float64) (ticks []plot.Tick) {
	const most = 8
	step := math.Pow(10, math.Floor(math.Log10((high-low)/most)))
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > most {
			step *= factor
		}
	}
	for i := range most + 1 {
		if value := (math.Ceil(low/step) + float64(i)) * step; value <= high {
			ticks = append(ticks, plot.Tick{Value: value, Label: text.Rounded(value, 6)})
		}
	}
	return ticks
}
