package mapview

import (
	"orienteer/solver/op"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
)

// Layers is a set of the things that a map can leave out.
type Layers uint8

// The layers. SearchLayer is the network of neurons, or else the route that the search is working on.
const (
	SitesLayer Layers = 1 << iota
	DisksLayer
	SearchLayer
	RouteLayer
)

// Scene is one picture of a field.
type Scene struct {
	Field   *Field
	View    Viewport
	Hidden  Layers
	Best    *op.Solution // nil before a run
	Current []op.Route
	Network []op.Point
	Cursor  *int // the site to bracket
}

// detail is how much room each site in view has.
type detail int

const (
	roomy   detail = iota // large markers
	tight                 // small markers
	crowded               // a dot for each site, beneath the route, and no disks
)

// markers are for collected sites and for the others.
var markers = map[detail][2]rune{roomy: {'●', '○'}, tight: {'•', '·'}}

// drawing is a scene on its way to one canvas.
type drawing struct {
	Scene
	projection
	canvas  canvas.Canvas
	visible []int // sites, without the start and the end
	detail  detail
	rings   bool // some disk was large enough to draw
}

// Draw fills a canvas with the map. Where there is room, the last row is the legend.
func (s Scene) Draw(c canvas.Canvas) {
	var legend canvas.Canvas
	if rows := legendRows(c); rows > 0 {
		legend, c = c.Rows(c.Height()-rows, c.Height()), c.Rows(0, c.Height()-rows)
	}
	if c.Width() == 0 {
		return
	}
	d := drawing{Scene: s, canvas: c, projection: s.Field.project(s.View, c.Width(), c.Height())}
	d.survey()
	// Faint things come first, since a cell shows only the last that touched it.
	if d.showsDisks() {
		d.drawDisks()
	}
	markersOnTop := d.markersLeaveRoute()
	if d.shows(SitesLayer) && d.detail == crowded {
		d.drawSpecks()
	} else if d.shows(SitesLayer) && !markersOnTop {
		d.drawMarkers()
	}
	if d.shows(SearchLayer) {
		d.drawSearch()
	}
	if d.shows(RouteLayer) && s.Best != nil {
		d.drawRoutes(s.Best.Routes(), theme.Route)
	}
	if d.shows(SitesLayer) && markersOnTop {
		d.drawMarkers()
	}
	d.drawEnds()
	d.drawCursor()
	d.drawLegend(legend)
}

// Width is the distance from the left edge of a canvas to its right edge.
func (s Scene) Width(c canvas.Canvas) float64 {
	return float64(c.Width()*canvas.DotsAcross) / s.Field.project(s.View, c.Width(), c.Height()-legendRows(c)).scale
}

func (s Scene) shows(layer Layers) bool { return s.Hidden&layer == 0 }

// markersLeaveRoute reports whether the route can still be followed with the sites drawn over it.
func (d *drawing) markersLeaveRoute() bool {
	if d.detail == crowded || d.Best == nil || !d.shows(RouteLayer) {
		return d.detail != crowded
	}
	const dotsPerCell = 3 // along a line, averaged over its directions
	dots, collected := 0.0, 0
	for _, tour := range d.Best.Tours {
		collected += len(tour.Collected)
		for i := 1; i < len(tour.Route); i++ {
			dots += d.scale * tour.Route[i-1].DistanceTo(tour.Route[i].Point)
		}
	}
	return float64(collected) < 0.8*dots/dotsPerCell
}

func (d *drawing) showsDisks() bool {
	return d.shows(DisksLayer) && d.Field.hasRadii && d.detail != crowded
}

// survey judges the room by how many sites would share a cell, which also catches tight clusters.
func (d *drawing) survey() {
	p, width := d.Field.Problem, d.canvas.Width()
	occupied := make([]bool, width*d.canvas.Height())
	cells := 0
	for i := range p.Sites {
		x, y := d.dot(p.Sites[i].Point).Cell()
		if x < 0 || x >= width || y >= d.canvas.Height() || p.IsTerminal(i) {
			continue
		}
		d.visible = append(d.visible, i)
		if !occupied[y*width+x] {
			occupied[y*width+x] = true
			cells++
		}
	}
	sites := float64(len(d.visible))
	filled, hidden := sites/float64(len(occupied)), 1-float64(cells)/max(1, sites)
	switch {
	case filled > 0.3 || sites > 150 && hidden > 0.25:
		d.detail = crowded
	case filled > 0.16 || sites > 150 && hidden > 0.08:
		d.detail = tight
	}
}

func (d *drawing) drawDisks() {
	// Beyond this many rings, those of sites out of view are left out.
	const affordableRings = 3000
	p, layer := d.Field.Problem, d.canvas.NewLayer()
	ring := func(site int) {
		if radius := p.Sites[site].Radius * d.scale; radius >= 2 && !p.IsTerminal(site) {
			layer.Ring(d.dot(p.Sites[site].Point), radius, min(2+radius/8, 4))
			d.rings = true
		}
	}
	if len(p.Sites) > affordableRings {
		for _, site := range d.visible {
			ring(site)
		}
	} else {
		for site := range p.Sites {
			ring(site)
		}
	}
	layer.Stamp(theme.Disk)
}

func (d *drawing) drawSearch() {
	if d.Network == nil {
		d.drawRoutes(d.Current, theme.Current)
		return
	}
	layer := d.canvas.NewLayer()
	for i := 1; i < len(d.Network); i++ {
		layer.Dashes(d.dot(d.Network[i-1]), d.dot(d.Network[i]), 1, 2)
	}
	layer.Stamp(theme.Network)
}

func (d *drawing) drawRoutes(routes []op.Route, style theme.Style) {
	layer := d.canvas.NewLayer()
	for _, route := range routes {
		for i := 1; i < len(route); i++ {
			layer.Line(d.dot(route[i-1].Point), d.dot(route[i].Point))
		}
	}
	layer.Stamp(style)
}

// collected marks, by site, what the best route collects.
func (d *drawing) collected() []bool {
	collected := make([]bool, len(d.Field.Problem.Sites))
	if d.Best != nil {
		for _, tour := range d.Best.Tours {
			for _, site := range tour.Collected {
				collected[site] = true
			}
		}
	}
	return collected
}

// drawSpecks leaves out the collected sites while the route stands for them.
func (d *drawing) drawSpecks() {
	collected := d.collected()
	for _, site := range d.visible {
		if !collected[site] || !d.shows(RouteLayer) {
			d.canvas.Speck(d.dot(d.Field.Problem.Sites[site].Point), theme.Reward(d.Field.rewardShare(site)))
		}
	}
}

// drawMarkers lets a collected site win a shared cell.
func (d *drawing) drawMarkers() {
	collected := d.collected()
	for _, wanted := range []bool{false, true} {
		marker := markers[d.detail][1]
		if wanted {
			marker = markers[d.detail][0]
		}
		for _, site := range d.visible {
			if collected[site] == wanted {
				d.mark(site, 0, marker, theme.Reward(d.Field.rewardShare(site)))
			}
		}
	}
}

func (d *drawing) drawEnds() {
	d.mark(d.Field.Problem.End, 0, 'E', theme.Terminal)
	d.mark(d.Field.Problem.Start, 0, 'S', theme.Terminal)
}

func (d *drawing) drawCursor() {
	if d.Cursor == nil {
		return
	}
	site := *d.Cursor
	if !d.Field.Problem.IsTerminal(site) {
		marker := markers[roomy][1]
		if d.collected()[site] {
			marker = markers[roomy][0]
		}
		d.mark(site, 0, marker, theme.Reward(d.Field.rewardShare(site)))
	}
	d.mark(site, -1, '[', theme.Accent)
	d.mark(site, 1, ']', theme.Accent)
}

func (d *drawing) mark(site, columnsRight int, glyph rune, style theme.Style) {
	x, y := d.dot(d.Field.Problem.Sites[site].Point).Cell()
	d.canvas.Set(x+columnsRight, y, glyph, style)
}
