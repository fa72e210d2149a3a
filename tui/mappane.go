package tui

import (
	"fmt"
	"math"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"orienteer/instances"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/mapview"
	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/text"
)

// mapState is how the user looks at the field.
type mapState struct {
	field    *mapview.Field // nil without an instance
	viewport mapview.Viewport
	hidden   mapview.Layers
	site     *int // the one being read
}

func (s *mapState) pan(right, up int) {
	if s.field != nil {
		s.viewport = s.viewport.Panned(s.field, right, up)
	}
}

func (s *mapState) followSite() {
	if s.site != nil && s.viewport.Magnification() > 1 {
		s.viewport = s.viewport.CentredOn(s.field, s.field.Problem.Sites[*s.site].Point)
	}
}

func (m *model) zoom(step int) tea.Cmd {
	m.explore.viewport = m.explore.viewport.Zoomed(step)
	m.explore.followSite()
	return nil
}

func (m *model) resetView() tea.Cmd {
	m.explore.viewport = mapview.Viewport{}
	return nil
}

func (m *model) toggleFullScreen() tea.Cmd {
	m.explore.fullScreen = !m.explore.fullScreen
	return nil
}

func toggling(layer mapview.Layers, name string) func(*model) tea.Cmd {
	return func(m *model) tea.Cmd {
		if m.explore.hidden ^= layer; m.explore.hidden&layer != 0 {
			return m.say("The %s layer is hidden.", name)
		}
		return m.say("The %s layer is shown.", name)
	}
}

// stepSite goes from the start along the route to the end, and then through the sites that it misses.
func (m *model) stepSite(step int) tea.Cmd {
	e := &m.explore
	if e.field == nil {
		return m.explainNoInstance()
	}
	p := e.field.Problem
	order := []int{p.Start}
	if shown, ok := e.picture(); ok {
		order = append(order, shown.best.Collected...)
	}
	order = slices.Compact(append(order, p.End))
	if len(order) > 1 && p.End == p.Start {
		order = order[:len(order)-1]
	}
	listed := make([]bool, len(p.Sites))
	for _, site := range order {
		listed[site] = true
	}
	for site := range p.Sites {
		if !listed[site] {
			order = append(order, site)
		}
	}
	next := order[0]
	if e.site != nil {
		next = cycle(order, *e.site, step)
	}
	e.site = &next
	e.followSite()
	return nil
}

// drawMap adds the run's figures to its border when no other pane shows them.
func (e *exploreView) drawMap(c canvas.Canvas, withFigures bool) {
	focused := e.activePane() == mapPane
	if e.instance == nil {
		e.drawMissing(c.Box(e.item.Name, focused))
		return
	}
	inside := c.Box(describe(e.instance, e.parameters), focused)
	scene := mapview.Scene{Field: e.field, View: e.viewport, Hidden: e.hidden, Cursor: e.site}
	shown, solved := e.picture()
	if solved {
		scene.Best = shown.best
	}
	// A finished run shows its route alone, until the user steps back into it.
	if solved && (e.unfinished() || e.playback.paused) {
		scene.Current, scene.Network = shown.current, shown.network
	}
	scene.Draw(inside)

	bottom := c.Rows(c.Height()-1, c.Height()).Inset(1)
	if magnification := e.viewport.Magnification(); magnification != 1 {
		bottom.TextRight(0, " zoom "+text.Rounded(magnification, 1)+"x"+e.widthInView(scene, inside, " · ")+" ", theme.Accent)
	} else if width := e.widthInView(scene, inside, " "); width != "" {
		bottom.TextRight(0, width+" ", theme.Faint)
	}
	if solved && withFigures {
		bottom.Text(0, 0, fmt.Sprintf(" reward %s · length %s ", text.Number(shown.best.Reward),
			shortLength(e.instance, shown.best.Length)), theme.Strong)
	}
	if e.site != nil {
		for y, line := range wrapParts(e.describeSite(*e.site, shown), inside.Width()-2) {
			inside.Text(0, y, " "+line+" ", theme.Selected)
		}
	}
}

// widthInView gives the map of a geographic instance its scale, after a separator.
func (e *exploreView) widthInView(scene mapview.Scene, c canvas.Canvas, separator string) string {
	if !e.instance.Geographic() {
		return ""
	}
	width := scene.Width(c)
	unit := math.Pow(10, math.Floor(math.Log10(width))-1)
	return separator + e.instance.FormatLength(tidy(math.Round(width/unit)*unit)) + " wide"
}

func (e *exploreView) drawMissing(c canvas.Canvas) {
	switch {
	case e.failure != nil:
		c.Notice(e.failure.Error(), theme.Failure)
	case e.item.Origin == instances.Available:
		c.Notice(fmt.Sprintf("%s: %s. It is not part of the program. Enter downloads it.", e.item.Name, e.item.Summary), theme.Plain)
	}
}

func (e *exploreView) describeSite(index int, shown picture) string {
	p := e.field.Problem
	site := p.Sites[index]
	s := fmt.Sprintf("site %s · reward %s", canvas.Shorten(p.SiteID(index), 40), text.Number(site.Reward))
	switch {
	case index == p.Start && p.Start == p.End:
		s += " · start and end"
	case index == p.Start:
		s += " · start"
	case index == p.End:
		s += " · end"
	case shown.best == nil:
	case slices.Contains(shown.best.Collected, index):
		s += fmt.Sprintf(" · collected, number %d of %d", slices.Index(shown.best.Collected, index)+1, len(shown.best.Collected))
	default:
		s += " · not collected"
	}
	if site.Radius > 0 && !p.IsTerminal(index) {
		s += " · radius " + e.instance.FormatLength(site.Radius)
	}
	x, y := e.instance.Coordinates(site.Point)
	if e.instance.Geographic() {
		return s + fmt.Sprintf(" · lat %s lon %s", text.Rounded(y, 5), text.Rounded(x, 5))
	}
	return s + fmt.Sprintf(" · at %s, %s", text.Number(x), text.Number(y))
}

// drawMap shows a run outside Explore: the whole field, with its best route so far.
func (r *run) drawMap(c canvas.Canvas) { mapview.Scene{Field: r.field, Best: r.latest().best}.Draw(c) }
