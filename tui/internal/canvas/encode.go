package canvas

import (
	"strconv"
	"unicode/utf8"

	"orienteer/tui/internal/theme"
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
			e.bytes = append(e.bytes, byte(toASCII(cell.Rune)))
		case runeWidth(cell.Rune) == 1:
			e.appendGlyph(cell.Rune, cell.Mark)
		case x+1 < len(row) && row[x+1].Rune == rightHalf:
			x++
			e.appendGlyph(cell.Rune, row[x].Mark)
		default:
			e.bytes = append(e.bytes, ' ')
		}
	}
}

func (e *encoder) appendGlyph(r, mark rune) {
	e.bytes = utf8.AppendRune(e.bytes, r)
	if mark != 0 {
		e.bytes = utf8.AppendRune(e.bytes, mark)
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

// AppendChanges appends what turns a terminal that shows the old canvas into one that shows c.
// A canvas of another size, such as the zero one, counts as unknown contents.
func (c Canvas) AppendChanges(bytes []byte, old Canvas, t *theme.Theme) []byte {
	e := encoder{theme: t, bytes: bytes}
	if old.width != c.width || old.height != c.height {
		e.bytes = append(e.bytes, theme.Reset+"\x1b[2J"...)
		old = New(c.width, c.height)
	}
	for y := range c.height {
		e.writeChanges(y, c.row(y), old.row(y))
	}
	e.switchTo(theme.Plain)
	return e.bytes
}

func (e *encoder) writeChanges(y int, row, old []Cell) {
	const blanksWorthSkipping = 5 // a cursor move takes four or five bytes
	cursor := -1
	for x := 0; x < len(row); x++ {
		if row[x] == old[x] {
			continue
		}
		from, to := x, x+1
		// Wide characters, new or replaced, are rewritten whole.
		for from > 0 && (row[from].Rune == rightHalf || old[from].Rune == rightHalf) {
			from--
		}
		for to < len(row) && (row[to].Rune == rightHalf || old[to].Rune == rightHalf) {
			to++
		}
		switch gap := from - cursor; {
		case cursor < 0:
			e.bytes = append(strconv.AppendInt(append(e.bytes, "\x1b["...), int64(y+1), 10), ';')
			e.bytes = append(strconv.AppendInt(e.bytes, int64(from+1), 10), 'H')
		case gap < blanksWorthSkipping && allBlank(row[cursor:from]):
			from = cursor
		default:
			e.bytes = append(strconv.AppendInt(append(e.bytes, "\x1b["...), int64(gap), 10), 'C')
		}
		e.write(row, from, to)
		cursor, x = to, to-1
	}
}

func allBlank(cells []Cell) bool {
	for _, cell := range cells {
		if cell.Rune != 0 {
			return false
		}
	}
	return true
}
