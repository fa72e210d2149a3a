package widget

import (
	"strings"

	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/text"
)

// Padded fills a text up to a width with spaces.
func Padded(s string, width int) string {
	return s + strings.Repeat(" ", max(0, width-canvas.Width(s)))
}

// WrapParts breaks a list of parts at the dots between them, and within a part only if it is too long.
func WrapParts(s string, width int) (lines []string) {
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

// Matches reports whether every word of a filter occurs in the text, whatever the case.
func Matches(filter, s string) bool {
	s = strings.ToLower(s)
	for _, word := range strings.Fields(strings.ToLower(filter)) {
		if !strings.Contains(s, word) {
			return false
		}
	}
	return true
}

// Compact fits an amount into a few columns, by thousands and millions if need be.
func Compact(v float64, width int) string {
	for _, unit := range []string{"", "k", "M", "G"} {
		for decimals := 1; decimals >= 0; decimals-- {
			if s := text.Rounded(v, decimals) + unit; len(s) <= width {
				return s
			}
		}
		v /= 1000
	}
	return "…"
}
