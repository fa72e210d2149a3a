package sweepplot

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"orienteer/solver/study"
	"orienteer/tui/internal/output/figure"
)

const (
	boxWidth, boxHeight = 30, 15 // the least that a number needs, in points
	mostNumbered        = 40     // rows or columns; a larger table has only its shades
)

// shadedTable has the longer axis down the side. Tables of one instance share their scale of shades.
func shadedTable(panel panel, all study.Table) (*plot.Plot, figure.Size) {
	subtitle := "reward"
	if trials, most := trialCounts(panel.cells); most > 1 {
		subtitle = "mean reward of " + trials
	}
	p := figure.New()
	headWidth := heading{title: title(panel.cells, all), subtitle: subtitle}.addTo(p)
	boxes := &boxes{cells: panel.cells, rows: newScale(panel.axes[0]), columns: newScale(panel.axes[1]), least: math.Inf(1)}
	for _, cell := range all {
		if solved(cell) && cell.Instance == panel.cells[0].Instance {
			boxes.least, boxes.most = min(boxes.least, cell.Mean), max(boxes.most, cell.Mean)
		}
	}
	boxes.columns.layOut(&p.X, panel.cells)
	boxes.rows.layOut(&p.Y, panel.cells)
	p.Add(boxes)
	width := max(boxWidth, p.Legend.TextStyle.Width(boxes.number(boxes.most))+8)
	return p, figure.Size{
		Width:  max(headWidth, 70+width*vg.Length(min(len(boxes.columns.ticks), mostNumbered))),
		Height: 85 + boxHeight*vg.Length(min(len(boxes.rows.ticks), mostNumbered)),
	}
}

// scale gives an axis's values a place each, rising.
type scale struct {
	parameter study.Parameter
	places    map[study.Value]float64
	ticks     plot.ConstantTicks
}

func newScale(axis study.Axis) scale {
	s := scale{parameter: axis.Parameter, places: map[study.Value]float64{}}
	values := slices.SortedFunc(slices.Values(axis.Values), func(a, b study.Value) int { return cmp.Compare(a.Number, b.Number) })
	every := (len(values) + mostNumbered - 1) / mostNumbered
	for i, value := range values {
		s.places[value] = float64(i)
		if s.ticks = append(s.ticks, plot.Tick{Value: float64(i)}); i%every == 0 {
			s.ticks[i].Label = value.String()
		}
	}
	return s
}

func (s scale) layOut(axis *plot.Axis, cells study.Table) {
	axis.Label.Text, axis.Tick.Marker = axisLabel(cells, s.parameter), s.ticks
	axis.Min, axis.Max = -0.5, float64(len(s.ticks))-0.5
	axis.Width, axis.Tick.Length, axis.Padding, axis.Label.Padding = 0, 0, 2, 3
	axis.Color = color.Transparent
}

type boxes struct {
	cells         study.Table
	rows, columns scale
	least, most   float64
}

func (b *boxes) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	style := p.Legend.TextStyle
	style.XAlign, style.YAlign = draw.XCenter, draw.YCenter
	numbered := max(len(b.rows.ticks), len(b.columns.ticks)) <= mostNumbered
	for _, cell := range b.cells {
		column, row := b.columns.places[cell.Value(b.columns.parameter)], b.rows.places[cell.Value(b.rows.parameter)]
		box := vg.Rectangle{Min: vg.Point{X: x(column - 0.5), Y: y(row - 0.5)}, Max: vg.Point{X: x(column + 0.5), Y: y(row + 0.5)}}
		var label string
		var fill color.Color
		label, fill, style.Color = b.look(cell)
		if numbered {
			box.Max = box.Max.Sub(vg.Point{X: 0.7, Y: 0.7})
		}
		c.SetColor(fill)
		c.Fill(box.Path())
		if numbered && label != "" {
			c.FillText(style, vg.Point{X: x(column), Y: y(row)}, label)
		}
	}
}

func (b *boxes) look(cell study.Cell) (label string, fill, ink color.Color) {
	if !solved(cell) {
		label = map[study.Status]string{study.Infeasible: "no route", study.Unsupported: "n/a"}[cell.Status]
		return label, color.Gray{Y: 0xf0}, color.Gray{Y: 0x70}
	}
	share := 0.5
	if b.most > b.least {
		share = (cell.Mean - b.least) / (b.most - b.least)
	}
	if ink = color.Black; share > 0.68 {
		ink = color.White
	}
	// From pale yellow to deep blue, darkening all the way.
	mix := func(pale, middle, deep float64) uint8 {
		return uint8((1-share)*(1-share)*pale + 2*share*(1-share)*middle + share*share*deep)
	}
	return b.number(cell.Mean), color.RGBA{mix(0xfb, 0x20, 0x1c), mix(0xfb, 0xc8, 0x2c), mix(0xd0, 0xd8, 0x80), 0xff}, ink
}

// number gives the highest mean at least three digits, and every other the same decimals.
func (b *boxes) number(mean float64) string {
	if b.most >= 1e7 || b.most < 0.01 {
		return strconv.FormatFloat(mean, 'g', 3, 64)
	}
	return strconv.FormatFloat(mean, 'f', max(0, 2-int(math.Floor(math.Log10(b.most)))), 64)
}
