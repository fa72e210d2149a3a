package canvas

import (
	"strings"
	"unicode"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"golang.org/x/text/unicode/norm"

	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/text"
)

// Span is a piece of text in one style.
type Span struct {
	Text  string
	Style theme.Style
}

// Styled makes a Span.
func Styled(style theme.Style, s string) Span { return Span{Text: s, Style: style} }

func cellsOf(s string, style theme.Style) []Cell {
	cells := make([]Cell, 0, len(s))
	for _, r := range norm.NFC.String(text.Plain(s)) {
		switch runeWidth(r) {
		case 1:
			cells = append(cells, Cell{Rune: r, Style: style})
		case 2:
			cells = append(cells, Cell{Rune: r, Style: style}, Cell{Rune: rightHalf, Style: style})
		default:
			// Joiners and variation selectors are dropped: terminals disagree on the widths that they give.
			if len(cells) > 0 && unicode.IsMark(r) && !unicode.Is(unicode.Variation_Selector, r) {
				cells[len(cells)-1].Mark = r
			}
		}
	}
	return cells
}

func runeWidth(r rune) int {
	if r < 0x300 && r != '\u00ad' || r >= '─' && r <= '●' || isBraille(r) {
		return 1
	}
	return ansi.StringWidthWc(string(r))
}

// Width is the number of columns that Text gives a string.
func Width(s string) int { return len(cellsOf(s, theme.Plain)) }

// Shorten cuts a string to a width, ending it with an ellipsis if it was longer.
func Shorten(s string, width int) string {
	cells := cellsOf(s, theme.Plain)
	if len(cells) <= width {
		return s
	}
	if width <= 0 {
		return ""
	}
	var kept strings.Builder
	for i, cell := range cells[:width-1] {
		if cell.Rune != rightHalf && (i < width-2 || cells[i+1].Rune != rightHalf) {
			kept.WriteRune(cell.Rune)
		}
	}
	return kept.String() + "…"
}

// Text draws one line, and returns the column after it.
func (c Canvas) Text(x, y int, s string, style theme.Style) int {
	for _, cell := range cellsOf(s, style) {
		c.put(x, y, cell)
		x++
	}
	return x
}

// Spans draws pieces of text one after another, and returns the column after them.
func (c Canvas) Spans(x, y int, spans ...Span) int {
	for _, span := range spans {
		x = c.Text(x, y, span.Text, span.Style)
	}
	return x
}

// SpansWidth is the number of columns that Spans takes.
func SpansWidth(spans ...Span) (width int) {
	for _, span := range spans {
		width += Width(span.Text)
	}
	return width
}

// TextRight draws a line that ends at the right edge, and returns its first column.
func (c Canvas) TextRight(y int, s string, style theme.Style) int {
	x := c.width - Width(s)
	c.Text(x, y, s, style)
	return x
}

// Wrap breaks text into lines of a width.
func Wrap(s string, width int) []string {
	lines := strings.Split(lipgloss.NewStyle().Width(max(1, width)).Render(text.Plain(s)), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	return lines
}

// Notice draws a paragraph in the middle of the canvas.
func (c Canvas) Notice(s string, style theme.Style) {
	lines := Wrap(s, min(c.width-2, 64))
	for i, line := range lines {
		c.Text((c.width-Width(line))/2, max(0, c.height-len(lines))/2+i, line, style)
	}
}
