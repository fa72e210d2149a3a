package tui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
)

// message stands in the footer until the next key, so it needs no timer.
type message struct {
	text  string
	style theme.Style
}

// say, warn and fail return no command, so that a handler can end with them.
func (m *model) say(format string, args ...any) tea.Cmd {
	m.message = message{fmt.Sprintf(format, args...), theme.Good}
	return nil
}

func (m *model) warn(format string, args ...any) tea.Cmd {
	m.message = message{fmt.Sprintf(format, args...), theme.Warning}
	return nil
}

func (m *model) fail(err error) tea.Cmd {
	m.message = message{"Error: " + err.Error(), theme.Failure}
	return nil
}

// drawFooter takes the window's last row, and more above it for a long message.
func (m *model) drawFooter(window canvas.Canvas) {
	bottom := window.Height()
	last := window.Rows(bottom-1, bottom).Inset(1)
	if m.prompt != nil {
		m.prompt.draw(last, m.hints(last.Width()/2))
		bottom--
	} else if m.message.text == "" {
		last.Spans(0, 0, m.hints(last.Width())...)
	}
	if m.message.text == "" {
		return
	}
	lines := canvas.Wrap(m.message.text, window.Width()-2)
	lines = lines[:min(len(lines), window.Height()/2)]
	area := window.Rows(bottom-len(lines), bottom)
	area.Fill(' ', theme.Plain)
	for y, line := range lines {
		area.Text(1, y, line, m.message.style)
	}
}

// hints lists the keys that work now. When they do not fit, those just ahead of help and quit go first.
func (m *model) hints(width int) []canvas.Span {
	var shown []binding
	for _, b := range m.activeBindings() {
		shadowed := slices.ContainsFunc(shown, func(earlier binding) bool { return earlier.label == b.label })
		if b.hint != "" && m.allows(b) && !shadowed && (b.useful == nil || b.useful(m)) {
			shown = append(shown, b)
		}
	}
	for {
		var spans []canvas.Span
		for i, b := range shown {
			if i > 0 {
				spans = append(spans, canvas.Styled(theme.Faint, " · "))
			}
			spans = append(spans, canvas.Styled(theme.Strong, b.label), canvas.Styled(theme.Faint, " "+b.hint))
		}
		if canvas.SpansWidth(spans...) <= width {
			return spans
		}
		drop := max(0, len(shown)-3)
		shown = slices.Delete(shown, drop, drop+1)
	}
}
