package chart

import (
	"math"

	"github.com/NimbleMarkets/ntcharts/barchart"
	ntcanvas "github.com/NimbleMarkets/ntcharts/canvas"

	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
)

// Bar is a row of a bar chart. A value that is not positive and finite has no bar.
type Bar struct {
	Label  string
	Value  float64
	Figure string // the value as it is written
	Style  theme.Style
}

// DrawBars draws level bars that begin at zero, between their labels and their figures.
func DrawBars(c canvas.Canvas, bars []Bar) {
	labelWidth, figureWidth := 0, 0
	for _, bar := range bars {
		labelWidth, figureWidth = max(labelWidth, canvas.Width(bar.Label)), max(figureWidth, canvas.Width(bar.Figure))
	}
	labelWidth = min(labelWidth, c.Width()/2)
	length := c.Width() - labelWidth - figureWidth - 2
	if length < 1 {
		return
	}
	// ntcharts gets no labels, since it counts their bytes for columns.
	drawn := barchart.New(length, len(bars), barchart.WithNoAxis(), barchart.WithHorizontalBars(), barchart.WithBarGap(0))
	for _, bar := range bars {
		if !(bar.Value > 0) || math.IsInf(bar.Value, 0) {
			bar.Value = 0
		}
		drawn.Push(barchart.BarData{Values: []barchart.BarValue{{Value: bar.Value}}})
	}
	drawn.Draw()
	pitch := min(2, max(1, (c.Height()+1)/max(1, len(bars))))
	top := max(0, c.Height()-(len(bars)-1)*pitch-1) / 2
	for i, bar := range bars {
		x, y := 0, top+i*pitch
		c.Text(0, y, canvas.Shorten(bar.Label, labelWidth), bar.Style)
		for ; x < length && drawn.Canvas.Cell(ntcanvas.Point{X: x, Y: i}).Rune != 0; x++ {
			c.Set(labelWidth+1+x, y, drawn.Canvas.Cell(ntcanvas.Point{X: x, Y: i}).Rune, bar.Style)
		}
		c.Text(labelWidth+2+x, y, bar.Figure, theme.Strong)
	}
}
