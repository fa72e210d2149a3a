package figure

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"orienteer/solver/op"
	"orienteer/tui/internal/text"
)

const (
	keyFontSize = 7.5
	keyLeading  = 13
	keyGap      = 10
	markWidth   = 12
)

// keyItem is a mark between two words. The mark is drawn from the middle of its left edge.
type keyItem struct {
	before, after string
	width         vg.Length
	mark          func(at vg.Point)
}

func (item keyItem) fullWidth() vg.Length {
	style := caption(keyFontSize)
	return style.Width(item.before) + item.width + style.Width(item.after)
}

// key is the legend under a map, in rows that fit its width.
type key [][]keyItem

func (k key) height() vg.Length { return vg.Length(len(k)) * keyLeading }

func (k key) draw(d *drawing) {
	style := caption(keyFontSize)
	for i, row := range k {
		at := vg.Point{X: d.Center().X - rowWidth(row)/2, Y: d.Min.Y + k.height() - (vg.Length(i)+0.6)*keyLeading}
		for _, item := range row {
			mark := at.Add(vg.Point{X: style.Width(item.before)})
			item.mark(mark)
			if item.before != "" {
				d.FillText(style, at, item.before)
			}
			d.FillText(style, mark.Add(vg.Point{X: item.width}), item.after)
			at.X += item.fullWidth() + keyGap
		}
	}
}

func rowWidth(row []keyItem) vg.Length {
	width := vg.Length(-keyGap)
	for _, item := range row {
		width += item.fullWidth() + keyGap
	}
	return width
}

func (d *drawing) layOutKey() (rows key) {
	for _, item := range d.keyItems() {
		last := len(rows) - 1
		if last >= 0 && rowWidth(rows[last])+keyGap+item.fullWidth() <= d.Max.X-d.Min.X {
			rows[last] = append(rows[last], item)
		} else {
			rows = append(rows, []keyItem{item})
		}
	}
	return rows
}

func (d *drawing) keyItems() (items []keyItem) {
	add := func(name string, mark func(vg.Point)) {
		items = append(items, keyItem{after: name, width: markWidth, mark: func(at vg.Point) { mark(at.Add(vg.Point{X: 4})) }})
	}
	if d.Problem.Start == d.Problem.End {
		add("depot", d.start)
	} else {
		add("start", d.start)
		add("end", d.end)
	}
	add("collected", func(at vg.Point) { d.site(at, 3, ramp(0.35), true) })
	add("left out", func(at vg.Point) { d.site(at, 3, ramp(0.35), false) })
	if d.Problem.HasRadii() {
		add("radius", func(at vg.Point) { d.disk(at, 5, true) })
	}
	if d.most > d.least {
		items = append(items, d.rewardKey())
	}
	return append(items, d.scaleKey())
}

func (d *drawing) rewardKey() keyItem {
	const steps, step, gap = 8, 4.5, 3
	return keyItem{"reward " + text.Number(d.least) + " ", text.Number(d.most), steps*step + 2*gap, func(at vg.Point) {
		for i := range steps {
			corner := at.Add(vg.Point{X: gap + vg.Length(i)*step, Y: -2.5})
			d.FillPolygon(ramp(float64(i)/(steps-1)), corners(vg.Rectangle{Min: corner, Max: corner.Add(vg.Point{X: step + 0.2, Y: 5})}))
		}
	}}
}

// scaleKey is a bar of a round length, or says why the positions have no scale.
func (d *drawing) scaleKey() keyItem {
	const longest, gap = 50, 3
	switch d.Problem.Positions {
	case op.Embedded:
		return keyItem{after: "positions embedded from the distances", mark: func(vg.Point) {}}
	case op.Mapped:
		return keyItem{after: "not to scale", mark: func(vg.Point) {}}
	}
	length := math.Pow(10, math.Floor(math.Log10(longest/d.scale)))
	for _, multiple := range []float64{5, 2} {
		if multiple*length*d.scale <= longest {
			length *= multiple
			break
		}
	}
	name := text.Number(length)
	if d.Metres && length >= 1000 {
		name = text.Number(length/1000) + " km"
	} else if d.Metres {
		name += " m"
	}
	bar := vg.Length(length * d.scale)
	return keyItem{after: name, width: bar + gap, mark: func(at vg.Point) {
		low := at.Y - 1.5
		d.StrokeLines(draw.LineStyle{Color: ink, Width: 0.6},
			[]vg.Point{{X: at.X, Y: low + 4}, {X: at.X, Y: low}, {X: at.X + bar, Y: low}, {X: at.X + bar, Y: low + 4}})
	}}
}
