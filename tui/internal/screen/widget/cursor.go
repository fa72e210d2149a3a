// Package widget holds the small parts that several views draw: lists with a cursor, tables, and the cuts that
// divide a window into panes. Read cursor.go first.
package widget

import (
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
)

// Cursor is the chosen row of a list that scrolls.
type Cursor struct {
	Row int
	top int // the first row on screen; drawing keeps it near Row
}

// Styler turns the style of a part of a row into the one to use, which differs in a highlighted row.
type Styler func(theme.Style) theme.Style

// Move stops at the ends of a list of some rows.
func (u *Cursor) Move(step, rows int) { u.Row = Clamp(u.Row+step, 0, rows-1) }

// Scroll brings the chosen row into a window of some rows, and returns the first one.
func (u *Cursor) Scroll(rows, visible int) int {
	u.top = max(0, min(u.top, u.Row, rows-visible), u.Row-visible+1)
	return u.top
}

// DrawRows marks the chosen row with a character, and highlights it too if its pane has the keyboard.
func (u *Cursor) DrawRows(c canvas.Canvas, rows int, focused bool, draw func(row canvas.Canvas, i int, paint Styler)) {
	top := u.Scroll(rows, c.Height())
	for i := top; i < min(rows, top+c.Height()); i++ {
		line := c.Rows(i-top, i-top+1)
		paint := func(style theme.Style) theme.Style { return style }
		if i == u.Row && focused {
			line.Fill(' ', theme.Selected)
			paint = func(theme.Style) theme.Style { return theme.Selected }
		}
		if i == u.Row {
			line.Set(0, 0, '▸', paint(theme.Accent))
		}
		draw(line.Within(canvas.Area(2, 0, line.Width()-3, 1)), i, paint)
	}
}

// DrawSetting draws a name with its value, between arrows if they would change it.
func DrawSetting(row canvas.Canvas, name, value string, chosen bool, paint Styler) {
	x := row.Text(0, 0, name, paint(theme.Faint)) + 1
	style := theme.Plain
	if chosen {
		style = theme.Accent
		if x+canvas.Width(value)+2 <= row.Width() {
			value = "‹" + value + "›"
		}
	}
	row.TextRight(0, canvas.Shorten(value, row.Width()-x), paint(style))
}
