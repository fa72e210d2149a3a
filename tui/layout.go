package tui

import (
	"image"

	"orienteer/tui/internal/screen/canvas"
)

const (
	minWidth, minHeight = 40, 10
	threeColumnWidth    = 76
	statsRows           = 6
)

// exploreLayout holds the panes' rectangles. An empty one is not shown.
type exploreLayout struct {
	instances, parameters, field, reward, length, stats image.Rectangle
}

// layOutExplore gives the map the most room at every size. What does not fit appears when it has the focus.
func layOutExplore(area image.Rectangle, focus pane, fullScreen bool, parameterRows int) (l exploreLayout) {
	width, height := area.Dx(), area.Dy()
	var choosing, figures image.Rectangle
	leftWidth, rightWidth := clamp(width/5, 22, 32), clamp(width*28/100, 24, 64)
	switch l.field = area; {
	case fullScreen:
	case width >= threeColumnWidth:
		choosing, l.field = cutLeft(area, leftWidth)
		l.field, figures = cutLeft(l.field, l.field.Dx()-rightWidth)
	case height >= 34:
		l.field, figures = cutTop(area, height*55/100)
		choosing, figures = cutLeft(figures, leftWidth)
	case focus != mapPane:
		choosing, l.field = cutLeft(area, min(leftWidth, width/2-1))
	case width >= 56:
		l.field, figures = cutLeft(area, width-rightWidth)
	}

	switch listRows := choosing.Dy() - parameterRows - 2; {
	case listRows >= 6:
		l.instances, l.parameters = cutTop(choosing, listRows)
	case focus == parametersPane:
		l.parameters = choosing
	default:
		l.instances = choosing
	}

	l.reward, l.stats = cutTop(figures, figures.Dy()-statsRows)
	if l.reward.Dy() < 5 {
		l.reward, l.stats = image.Rectangle{}, figures
	} else if l.reward.Dy() >= 14 {
		l.reward, l.length = cutTop(l.reward, l.reward.Dy()*62/100)
	}
	return l
}

// sweepLayout holds the rectangles of the Sweep view.
type sweepLayout struct {
	form, results, field image.Rectangle
}

// layOutSweep puts the map under the form.
func layOutSweep(area image.Rectangle, onResults bool, formRows int) (l sweepLayout) {
	switch {
	case area.Dx() >= threeColumnWidth:
		l.form, l.results = cutLeft(area, min(area.Dx()*38/100, area.Dx()-50))
		l.form, l.field = cutTop(l.form, formRows+2)
	case onResults:
		l.results = area
	default:
		l.form = area
	}
	return l
}

// compareLayout holds the rectangles of the Compare view.
type compareLayout struct {
	maps          []image.Rectangle
	curves, table image.Rectangle
}

func layOutCompare(area image.Rectangle, pins, tableRows int) (l compareLayout) {
	var maps image.Rectangle
	maps, l.table = cutTop(area, area.Dy()-tableRows-2)
	switch {
	case pins <= 2 && maps.Dx() >= threeColumnWidth:
		maps, l.curves = cutLeft(maps, maps.Dx()*pins/(pins+1))
	case maps.Dy() >= 12:
		maps, l.curves = cutTop(maps, maps.Dy()*58/100)
	}
	for left := pins; left > 0; left-- {
		var one image.Rectangle
		one, maps = cutLeft(maps, maps.Dx()/left)
		l.maps = append(l.maps, one)
	}
	return l
}

// layOutHistory leaves the map out of a narrow window.
func layOutHistory(area image.Rectangle) (list, field image.Rectangle) {
	if area.Dx() < threeColumnWidth {
		return area, field
	}
	return cutLeft(area, min(area.Dx()*65/100, 92))
}

func cutLeft(area image.Rectangle, width int) (left, rest image.Rectangle) {
	width = clamp(width, 0, area.Dx())
	return canvas.Area(area.Min.X, area.Min.Y, width, area.Dy()), canvas.Area(area.Min.X+width, area.Min.Y, area.Dx()-width, area.Dy())
}

func cutTop(area image.Rectangle, height int) (top, rest image.Rectangle) {
	height = clamp(height, 0, area.Dy())
	return canvas.Area(area.Min.X, area.Min.Y, area.Dx(), height), canvas.Area(area.Min.X, area.Min.Y+height, area.Dx(), area.Dy()-height)
}

func clamp(v, low, high int) int { return max(low, min(v, high)) }
