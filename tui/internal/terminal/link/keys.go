package link

import (
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
)

// separate gives the keys that were pressed. Characters that arrived together come apart, and a paste stays whole.
func separate(msg tea.KeyMsg) (keys []tea.KeyMsg) {
	switch {
	case msg.Alt && (msg.Type == tea.KeyEscape || msg.Type == tea.KeyCtrlC): // Escape and then that key, in one read
		return []tea.KeyMsg{{Type: tea.KeyEscape}, {Type: msg.Type}}
	case msg.Type != tea.KeyRunes || msg.Paste:
		return []tea.KeyMsg{msg}
	}
	for _, r := range msg.Runes {
		if r != 0 { // which Windows reports for a modifier on its own
			keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: msg.Alt && !mayNeedAltGr(r)})
		}
	}
	return keys
}

// mayNeedAltGr is true of signs such as @ and €, and of letters such as ł. Windows and some terminals report AltGr
// as Alt.
func mayNeedAltGr(r rune) bool {
	return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r)
}
