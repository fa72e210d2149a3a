package text

import (
	"unicode"

	"github.com/charmbracelet/x/ansi"
)

// RuneWidth is the number of columns that a terminal moves on for a character, as wcwidth gives it.
func RuneWidth(r rune) int {
	switch {
	case r < 0x300 && r != '\u00ad', r >= '←' && r <= '↙', r >= '─' && r <= '●', r >= '⠀' && r <= '⣿': // most of any screen
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf), r >= 0x1160 && r <= 0x11ff: // the last are the later parts of a Korean syllable
		return 0
	case unicode.Is(unicode.Mc, r):
		return 1
	}
	return ansi.StringWidthWc(string(r))
}

// Width is the number of columns that Plain text takes.
func Width(s string) (width int) {
	for _, r := range s {
		width += RuneWidth(r)
	}
	return width
}
