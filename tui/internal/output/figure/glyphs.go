package figure

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

// standIn shows where the font lacks a character. The font's own glyph for that is blank.
const standIn = '□'

// drawable keeps text to the characters that the font has. SVG has no need of it, since viewers have other fonts.
func drawable(face font.Face, s string) (shown string, lacking []rune) {
	var buffer sfnt.Buffer
	shown = strings.Map(func(r rune) rune {
		if glyph, err := face.Face.GlyphIndex(&buffer, r); err == nil && glyph != 0 {
			return r
		}
		if unicode.In(r, unicode.Cf, unicode.Variation_Selector) { // unseen in any font
			return -1
		}
		lacking = append(lacking, r)
		return standIn
	}, s)
	return shown, lacking
}

// Note says which characters of users' texts a plot in the format cannot show. It is empty if there are none.
func Note(format string, texts ...string) string {
	const most = 8
	_, lacking := drawable(font.DefaultCache.Lookup(sans(0), 10), Label(strings.Join(texts, " ")))
	if format == "svg" || lacking == nil {
		return ""
	}
	slices.Sort(lacking)
	lacking = slices.Compact(lacking)
	list := string(lacking[:min(len(lacking), most)])
	if len(lacking) > most {
		list += " and more"
	}
	return fmt.Sprintf("the %s shows %c for %s, which its font lacks; an .svg plot keeps them", strings.ToUpper(format), standIn, list)
}

// pngCanvas marks the characters that vgimg would leave out.
type pngCanvas struct{ vgimg.PngCanvas }

func (c pngCanvas) FillString(face font.Face, at vg.Point, s string) {
	s, _ = drawable(face, s)
	c.PngCanvas.FillString(face, at, s)
}
