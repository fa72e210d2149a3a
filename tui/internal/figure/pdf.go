package figure

import (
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

func (c pdfCanvas) FillString(face font.Face, at vg.Point, s string) {
	if !strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII }) {
		c.Canvas.FillString(face, at, s)
		return
	}
	var buffer sfnt.Buffer
	em := fixed.I(int(face.Face.UnitsPerEm()))
	for _, r := range s {
		glyph, _ := face.Face.GlyphIndex(&buffer, r) // 0 is the font's box for a missing character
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
