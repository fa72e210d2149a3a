package explore

import (
	"fmt"
	"slices"

	"orienteer/instances"
	"orienteer/tui/internal/runs"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/mapview"
	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/screen/widget"
	"orienteer/tui/internal/text"
	"orienteer/tui/internal/views"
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

func (v *View) zoom(step int) views.Msg {
	v.viewport = v.viewport.Zoomed(step)
	v.followSite()
	return nil
}

func (v *View) resetView() views.Msg {
	v.viewport = mapview.Viewport{}
	return nil
}

func (v *View) toggleFullScreen() views.Msg {
	v.fullScreen = !v.fullScreen
	return nil
}

func (v *View) toggling(layer mapview.Layers, name string) func() views.Msg {
	return func() views.Msg {
		if v.hidden ^= layer; v.hidden&layer != 0 {
			return views.Say("The %s layer is hidden.", name)
		}
		return views.Say("The %s layer is shown.", name)
	}
}

// stepSite goes from the start along the route to the end, and then through the sites that it misses.
func (v *View) stepSite(step int) views.Msg {
	if v.field == nil {
		return v.explainNoInstance()
	}
	p := v.field.Problem
	order := []int{p.Start}
	if shown, ok := v.picture(); ok {
		order = append(order, shown.Collected()...)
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
	if v.site != nil {
		next = runs.Cycle(order, *v.site, step)
	}
	v.site = &next
	v.followSite()
	return nil
}

// drawMap adds the run's figures to its border when no other pane shows them.
func (v *View) drawMap(c canvas.Canvas, withFigures bool) {
	focused := v.activePane() == mapPane
	if v.setup.Instance == nil {
		v.drawMissing(c.Box(v.item.Name, focused))
		return
	}
	inside := c.Box(v.setup.Describe(), focused)
	scene := mapview.Scene{Field: v.field, View: v.viewport, Hidden: v.hidden, Cursor: v.site}
	shown, solved := v.picture()
	if solved {
		scene.Best = shown.Best
	}
	// A finished run shows its route alone, until the user steps back into it.
	if solved && (v.unfinished() || v.playback.paused) {
		scene.Current, scene.Network = shown.Current, shown.Network
	}
	if v.site != nil {
		scene.Caption = widget.WrapParts(v.describeSite(*v.site, shown), inside.Width()-2)
	}
	scene.Draw(inside)

	bottom := c.Rows(c.Height()-1, c.Height()).Inset(1)
	if bar := scene.ScaleBar(inside, v.setup.Instance.FormatLength); bar != "" {
		bottom = bottom.Within(canvas.Area(0, 0, bottom.TextRight(0, " "+bar+" ", theme.Faint), 1))
	}
	if magnification := v.viewport.Magnification(); magnification != 1 {
		bottom.TextRight(0, " zoom "+text.Rounded(magnification, 1)+"x ", theme.Accent)
	}
	if solved && withFigures {
		bottom.Text(0, 0, fmt.Sprintf(" reward %s · length %s ", text.Number(shown.Best.Reward),
			runs.ShortLength(v.setup.Instance, shown.Best.Length)), theme.Strong)
	}
}

func (v *View) drawMissing(c canvas.Canvas) {
	switch {
	case v.failure != nil:
		c.Notice(v.failure.Error(), theme.Failure)
	case v.item.Origin == instances.Available:
		c.Notice(fmt.Sprintf("%s: %s. It is not part of the program. Enter downloads it.", v.item.Name, v.item.Summary), theme.Plain)
	}
}

func (v *View) describeSite(index int, shown runs.Picture) string {
	p := v.field.Problem
	site := p.Sites[index]
	s := fmt.Sprintf("site %s · reward %s", canvas.Shorten(p.SiteID(index), 40), text.Number(site.Reward))
	switch {
	case index == p.Start && p.Start == p.End:
		s += " · start and end"
	case index == p.Start:
		s += " · start"
	case index == p.End:
		s += " · end"
	case shown.Best == nil:
	case slices.Contains(shown.Collected(), index):
		s += fmt.Sprintf(" · collected, number %d of %d", slices.Index(shown.Collected(), index)+1, len(shown.Collected()))
	default:
		s += " · not collected"
	}
	if site.Radius > 0 && !p.IsTerminal(index) {
		s += " · radius " + v.setup.Instance.FormatLength(site.Radius)
	}
	x, y := v.setup.Instance.Coordinates(site.Point)
	if v.setup.Instance.Geographic() {
		return s + fmt.Sprintf(" · lat %s lon %s", text.Rounded(y, 5), text.Rounded(x, 5))
	}
	return s + fmt.Sprintf(" · at %s, %s", text.Number(x), text.Number(y))
}
