package canvas

import (
	"unicode/utf8"

	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/text"
)

// encoder turns cells into bytes, switching style only where it changes.
type encoder struct {
	theme *theme.Theme
	bytes []byte
	style theme.Style
}

// write appends row[from:to]. A wide character that lost a half to clipping or to an overlay becomes a space.
func (e *encoder) write(row []Cell, from, to int) {
	for x := from; x < to; x++ {
		cell := row[x]
		if cell.Rune == 0 && !e.style.ShowsOnBlank() {
			e.bytes = append(e.bytes, ' ')
			continue
		}
		e.switchTo(cell.Style)
		switch {
		case cell.Rune <= 0:
			e.bytes = append(e.bytes, ' ')
		case e.theme.ASCII:
			e.bytes = append(e.bytes, byte(toASCII(cell)))
		case text.RuneWidth(cell.Rune) == 1:
			e.appendGlyph(cell.Rune, cell.Marks)
		case x+1 < len(row) && row[x+1].Rune == rightHalf:
			x++
			e.appendGlyph(cell.Rune, row[x].Marks)
		default:
			e.bytes = append(e.bytes, ' ')
		}
	}
}

func (e *encoder) appendGlyph(r rune, marks marks) {
	e.bytes = utf8.AppendRune(e.bytes, r)
	for i := 0; i < len(marks) && marks[i] != 0; i++ {
		e.bytes = utf8.AppendRune(e.bytes, rune(marks[i]))
	}
}

func (e *encoder) switchTo(style theme.Style) {
	if style != e.style {
		e.bytes = append(e.bytes, e.theme.Sequence(style)...)
		e.style = style
	}
}

// String gives the canvas as lines of styled text.
func (c Canvas) String(t *theme.Theme) string {
	e := encoder{theme: t, bytes: make([]byte, 0, 2*c.width*c.height)}
	for y := range c.height {
		if y > 0 {
			e.bytes = append(e.bytes, '\n')
		}
		e.write(c.row(y), 0, c.width)
		e.switchTo(theme.Plain)
	}
	return string(e.bytes)
}
