package tui

import (
	"strings"

	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
)

// cursor is the chosen row of a list that scrolls.
type cursor struct {
	row int
	top int // the first row on screen; drawing keeps it near row
}

// styler turns the style of a part of a row into the one to use, which differs in a highlighted row.
type styler func(theme.Style) theme.Style

func (u *cursor) move(step, rows int) { u.row = max(0, min(u.row+step, rows-1)) }

// scroll brings the chosen row into a window of some rows, and returns the first one.
func (u *cursor) scroll(rows, visible int) int {
	u.top = max(0, min(u.top, u.row, rows-visible), u.row-visible+1)
	return u.top
}

// drawRows marks the chosen row with a character, and highlights it too if its pane has the keyboard.
func (u *cursor) drawRows(c canvas.Canvas, rows int, focused bool, draw func(row canvas.Canvas, i int, paint styler)) {
	top := u.scroll(rows, c.Height())
	for i := top; i < min(rows, top+c.Height()); i++ {
		line := c.Rows(i-top, i-top+1)
		paint := func(style theme.Style) theme.Style { return style }
		if i == u.row && focused {
			line.Fill(' ', theme.Selected)
			paint = func(theme.Style) theme.Style { return theme.Selected }
		}
		if i == u.row {
			line.Set(0, 0, '▸', paint(theme.Accent))
		}
		draw(line.Within(canvas.Area(2, 0, line.Width()-3, 1)), i, paint)
	}
}

// column is a column of a table. Those of higher rank give way first when the table is too narrow.
type column struct {
	heading string
	width   int // 0 fits the heading, and the lowest in rank of those takes what the others leave
	left    bool
	rank    int
}

// drawTable draws headings and rows. cells returns a span for every column.
func (u *cursor) drawTable(c canvas.Canvas, columns []column, rows int, focused bool, cells func(row int) []canvas.Span) {
	widths := columnWidths(columns, c.Width()-3)
	drawLine := func(line canvas.Canvas, spans []canvas.Span, paint styler) {
		x := 0
		for i, width := range widths {
			if width == 0 {
				continue
			}
			cell, s := line.Within(canvas.Area(x, 0, width, 1)), canvas.Shorten(spans[i].Text, width)
			if columns[i].left {
				cell.Text(0, 0, s, paint(spans[i].Style))
			} else {
				cell.TextRight(0, s, paint(spans[i].Style))
			}
			x += width + 1
		}
	}
	headings := make([]canvas.Span, len(columns))
	for i, column := range columns {
		headings[i].Text = column.heading
	}
	drawLine(c.Within(canvas.Area(2, 0, c.Width()-3, 1)), headings, func(theme.Style) theme.Style { return theme.Faint })
	u.drawRows(c.Rows(1, c.Height()), rows, focused, func(line canvas.Canvas, row int, paint styler) {
		drawLine(line, cells(row), paint)
	})
}

// columnWidths gives 0 to the columns that do not fit. The one flexible column is at least as wide as its heading.
func columnWidths(columns []column, room int) []int {
	widths, flexible := make([]int, len(columns)), -1
	room++ // the last column needs no gap
	for rank := range len(columns) {
		for i, column := range columns {
			width := max(column.width, canvas.Width(column.heading))
			if column.rank == rank && width < room {
				widths[i], room = width, room-width-1
				if column.width == 0 && flexible < 0 {
					flexible = i
				}
			}
		}
	}
	if flexible >= 0 {
		widths[flexible] += room
	}
	return widths
}

func padded(s string, width int) string {
	return s + strings.Repeat(" ", max(0, width-canvas.Width(s)))
}

// wrapParts breaks a list of parts at the dots between them, and within a part only if it is too long.
func wrapParts(s string, width int) (lines []string) {
	const dot = " · "
	for part := range strings.SplitSeq(s, dot) {
		if last := len(lines) - 1; last >= 0 && canvas.Width(lines[last]+dot+part) <= width {
			lines[last] += dot + part
		} else {
			lines = append(lines, canvas.Wrap(part, width)...)
		}
	}
	return lines
}

// matches reports whether every word of a filter occurs in the text, whatever the case.
func matches(filter, s string) bool {
	s = strings.ToLower(s)
	for _, word := range strings.Fields(strings.ToLower(filter)) {
		if !strings.Contains(s, word) {
			return false
		}
	}
	return true
}

// drawSetting draws a name with its value, between arrows if they would change it.
func drawSetting(row canvas.Canvas, name, value string, chosen bool, paint styler) {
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
