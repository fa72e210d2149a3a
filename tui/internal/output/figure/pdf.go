package figure

import (
	"image/color"
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
)

// pdfCanvas draws text beyond ASCII as outlines, because vgpdf would print each byte of its UTF-8 as a character.
type pdfCanvas struct{ *vgpdf.Canvas }

// SetColor hands over channels that are not multiplied by alpha. vgpdf takes them so, and would turn yellow to grey.
func (c pdfCanvas) SetColor(colour color.Color) {
	if translucent, ok := colour.(color.NRGBA); ok {
		colour = color.RGBA(translucent)
	}
	c.Canvas.SetColor(colour)
}

// Stroke rounds every point as vgpdf rounds the first. Otherwise a circle closes with a tiny leg, whose corner spikes.
func (c pdfCanvas) Stroke(path vg.Path) {
	path = slices.Clone(path)
	for i, part := range path {
		path[i].Pos = vg.Point{X: vg.Length(math.Round(float64(part.Pos.X)*100) / 100), Y: vg.Length(math.Round(float64(part.Pos.Y)*100) / 100)}
	}
	c.Canvas.Stroke(path)
}

func (c pdfCanvas) FillString(face font.Face, at vg.Point, s string) {
	if !strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII }) {
		c.Canvas.FillString(face, at, s)
		return
	}
	s, _ = drawable(face, s)
	var buffer sfnt.Buffer
	em := fixed.I(int(face.Face.UnitsPerEm()))
	for _, r := range s {
		glyph, _ := face.Face.GlyphIndex(&buffer, r) // it is there
		if segments, err := face.Face.LoadGlyph(&buffer, glyph, em, nil); err == nil && len(segments) > 0 {
			c.Fill(outline(segments, at, face.Font.Size/vg.Length(em)))
		}
		at.X += face.Width(string(r))
	}
}

func outline(segments sfnt.Segments, origin vg.Point, scale vg.Length) (path vg.Path) {
	var pen vg.Point
	for _, segment := range segments {
		var p [3]vg.Point
		for i, arg := range segment.Args {
			p[i] = origin.Add(vg.Point{X: vg.Length(arg.X), Y: -vg.Length(arg.Y)}.Scale(scale))
		}
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(p[0])
			pen = p[0]
		case sfnt.SegmentOpLineTo:
			path.Line(p[0])
			pen = p[0]
		case sfnt.SegmentOpQuadTo: // PDF has only cubic curves
			path.CubeTo(pen.Add(p[0].Scale(2)).Scale(1.0/3), p[1].Add(p[0].Scale(2)).Scale(1.0/3), p[1])
			pen = p[1]
		case sfnt.SegmentOpCubeTo:
			path.CubeTo(p[0], p[1], p[2])
			pen = p[2]
		}
	}
	return path
}
