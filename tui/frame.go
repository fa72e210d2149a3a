package tui

import (
	"fmt"

	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/terminal/link"
)

var viewNames = [...]string{exploreTab: "Explore", sweepTab: "Sweep", compareTab: "Compare", historyTab: "History"}

func (m *model) View() string { return m.Frame().Canvas.String(m.theme) }

// Frame draws the whole window.
func (m *model) Frame() link.Frame {
	c := canvas.New(m.size.X, m.size.Y)
	if c.Width() < minWidth || c.Height() < minHeight {
		c.Notice(fmt.Sprintf("Orienteer needs %dx%d. Press q to quit.", minWidth, minHeight), theme.Plain)
		return link.Frame{Canvas: c, Theme: m.theme}
	}
	body := c.Rows(1, c.Height()-1)
	var status string
	switch m.view {
	case exploreTab:
		m.drawExplore(body)
		status = m.explore.status()
	case sweepTab:
		m.drawSweep(body)
		status = m.sweep.job.status()
	case compareTab:
		m.drawCompare(body)
		status = m.compare.status()
	case historyTab:
		m.drawHistory(body)
	}
	m.drawHeader(c.Rows(0, 1), status)
	m.drawOverlays(body)
	m.drawFooter(c)
	return link.Frame{Canvas: c, Theme: m.theme}
}

func (m *model) drawHeader(c canvas.Canvas, status string) {
	x := 0
	for v, name := range viewNames {
		number := fmt.Sprint(" ", v+1)
		switch {
		case view(v) == m.view:
			x = c.Text(x, 0, number+" "+name+" ", theme.Selected)
		case c.Width() < threeColumnWidth:
			x = c.Text(x, 0, number, theme.Faint)
		default:
			x = c.Spans(x, 0, canvas.Styled(theme.Faint, number), canvas.Styled(theme.Plain, " "+name+" "))
		}
	}
	c.TextRight(0, canvas.Shorten(status, c.Width()-x-2)+" ", theme.Plain)
}

func (m *model) drawOverlays(c canvas.Canvas) {
	if m.picker != nil {
		m.picker.draw(c)
	}
	if m.importing != nil {
		m.importing.draw(c)
	}
	if m.help != nil {
		m.drawHelp(c)
	}
	if m.menu != nil {
		m.menu.draw(c)
	}
}
