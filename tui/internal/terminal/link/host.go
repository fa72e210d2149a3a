package link

import (
	"sync/atomic"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
)

// host stands between Bubble Tea and the model, and tells the painter when there may be something new.
type host struct {
	model       Model
	painter     *painter
	leave       func()
	interrupted bool
	released    atomic.Bool // the painter has stopped, so the program may end
}

func (h *host) Init() tea.Cmd { return h.model.Init() }

func (h *host) View() string { return "" }

// filter holds back the end of the program until the painter has stopped.
func (h *host) filter(_ tea.Model, msg tea.Msg) tea.Msg {
	switch msg.(type) {
	case tea.InterruptMsg:
		h.interrupted = true
	case tea.QuitMsg:
		if h.released.Load() {
			return msg
		}
	default:
		return msg
	}
	h.leave()
	return nil
}

func (h *host) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	var commands []tea.Cmd
	switch msg := msg.(type) {
	case frameRequest:
		msg <- h.model.Frame()
	case CopyMsg:
		h.painter.enclose(ansi.SetSystemClipboard(string(msg)))
	case tea.KeyMsg:
		for _, key := range separate(msg) {
			commands = append(commands, h.forward(key))
		}
		h.painter.want(urgent)
	case tea.WindowSizeMsg:
		commands = append(commands, h.forward(msg))
		h.painter.want(whole)
	default:
		commands = append(commands, h.forward(msg))
		h.painter.want(routine)
	}
	return h, tea.Batch(commands...)
}

func (h *host) forward(msg tea.Msg) tea.Cmd {
	model, command := h.model.Update(msg)
	h.model = model.(Model)
	return command
}

// separate undoes the merging of keys that arrived together: several characters in one message, and Escape
// before another key, which reads as Alt. A paste stays whole.
func separate(msg tea.KeyMsg) (keys []tea.KeyMsg) {
	if msg.Alt {
		keys, msg.Alt = append(keys, tea.KeyMsg{Type: tea.KeyEscape}), false
	}
	if msg.Type != tea.KeyRunes || msg.Paste {
		return append(keys, msg)
	}
	for _, r := range msg.Runes {
		keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
	return keys
}
