package explore

import (
	"image"

	"orienteer/tui/internal/screen/widget"
)

const statsRows = 6

// layout holds the panes' rectangles. An empty one is not shown.
type layout struct {
	instances, parameters, field, reward, length, stats image.Rectangle
}

// layOut gives the map the most room at every size. What does not fit appears when it has the focus.
func layOut(area image.Rectangle, focus pane, fullScreen bool, parameterRows int) (l layout) {
	width, height := area.Dx(), area.Dy()
	var choosing, figures image.Rectangle
	leftWidth, rightWidth := widget.Clamp(width/5, 22, 32), widget.Clamp(width*28/100, 24, 64)
	switch l.field = area; {
	case fullScreen:
	case width >= widget.WideWindow:
		choosing, l.field = widget.CutLeft(area, leftWidth)
		l.field, figures = widget.CutLeft(l.field, l.field.Dx()-rightWidth)
	case height >= 34:
		l.field, figures = widget.CutTop(area, height*55/100)
		choosing, figures = widget.CutLeft(figures, leftWidth)
	case focus != mapPane:
		choosing, l.field = widget.CutLeft(area, min(leftWidth, width/2-1))
	case width >= 56:
		l.field, figures = widget.CutLeft(area, width-rightWidth)
	}

	switch listRows := choosing.Dy() - parameterRows - 2; {
	case listRows >= 6:
		l.instances, l.parameters = widget.CutTop(choosing, listRows)
	case focus == parametersPane:
		l.parameters = choosing
	default:
		l.instances = choosing
	}

	l.reward, l.stats = widget.CutTop(figures, figures.Dy()-statsRows)
	if l.reward.Dy() < 5 {
		l.reward, l.stats = image.Rectangle{}, figures
	} else if l.reward.Dy() >= 14 {
		l.reward, l.length = widget.CutTop(l.reward, l.reward.Dy()*62/100)
	}
	return l
}
