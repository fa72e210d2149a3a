package figure

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// Texts lists the words on the map that may be users'.
func (m Map) Texts() []string { return append(m.siteLabels(), m.Title...) }

// siteLabels is nil unless the sites are few.
func (m Map) siteLabels() (labels []string) {
	const most = 32
	if len(m.Problem.Sites) > most {
		return nil
	}
	for i := range m.Problem.Sites {
		labels = append(labels, shorten(Label(m.Problem.SiteID(i)), 24))
	}
	return labels
}

// labels name the sites, each at the corner where it covers least.
func (d *drawing) labels() {
	const size = 7
	labels := d.siteLabels()
	if labels == nil {
		return
	}
	style, inked := caption(size), d.inked()
	for i, site := range d.Problem.Sites {
		label := labels[i]
		width, gap := style.Width(label), d.dot+2
		best, least := vg.Point{}, math.MaxInt
		for _, offset := range []vg.Point{{X: gap, Y: gap}, {X: -gap - width, Y: gap}, {X: gap, Y: -gap}, {X: -gap - width, Y: -gap}} {
			at, covered := d.at(site.Point).Add(offset), 0
			if at.X < d.Min.X || at.X+width > d.Max.X {
				covered = len(inked) + 1
			}
			for _, p := range inked {
				if p.X > at.X-1 && p.X < at.X+width+1 && math.Abs(float64(p.Y-at.Y)) < 0.6*size {
					covered++
				}
			}
			if covered < least {
				best, least = at, covered
			}
		}
		d.FillText(style, best, label)
		inked = appendLine(inked, best, best.Add(vg.Point{X: width}))
	}
}

// inked samples the sites and the route.
func (d *drawing) inked() (points []vg.Point) {
	for _, site := range d.Problem.Sites {
		points = appendLine(points, d.at(site.Point).Sub(vg.Point{Y: d.dot}), d.at(site.Point).Add(vg.Point{Y: d.dot}))
	}
	for i := 1; i < len(d.Tour.Route); i++ {
		points = appendLine(points, d.at(d.Tour.Route[i-1].Point), d.at(d.Tour.Route[i].Point))
	}
	return points
}

func appendLine(points []vg.Point, from, to vg.Point) []vg.Point {
	const spacing, most = 2, 500
	leg := to.Sub(from)
	steps := min(most, 1+int(math.Hypot(float64(leg.X), float64(leg.Y))/spacing))
	for i := range steps + 1 {
		points = append(points, from.Add(leg.Scale(vg.Length(i)/vg.Length(steps))))
	}
	return points
}

func shorten(s string, most int) string {
	if runes := []rune(s); len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return s
}
