package link

import (
	"context"
	"sync/atomic"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
)

// host stands between Bubble Tea and the model, and tells the painter when there may be something new.
type host struct {
	model       Model
	painter     *painter
	job         *job // nil unless the terminal is the process's own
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
			commands = append(commands, h.press(key))
		}
		h.painter.want(urgent)
	case stopSignal:
		h.suspend(false)
	case tea.WindowSizeMsg:
		if msg.Width == 0 || msg.Height == 0 { // as from a serial line, or a pty that nobody has sized
			msg = tea.WindowSizeMsg{Width: 80, Height: 24}
		}
		commands = append(commands, h.forward(msg))
		h.painter.want(whole)
	default:
		commands = append(commands, h.forward(msg))
		h.painter.want(routine)
	}
	return h, tea.Batch(commands...)
}

// press keeps the keys that are meant for the terminal from the model.
func (h *host) press(key tea.KeyMsg) tea.Cmd {
	switch key.Type {
	case tea.KeyCtrlL:
		h.painter.want(whole)
	case tea.KeyCtrlZ:
		if h.job != nil && h.job.hasShell() {
			h.suspend(true)
		}
	default:
		return h.forward(key)
	}
	return nil
}

func (h *host) suspend(wholeGroup bool) {
	h.painter.pauseFor(func(ctx context.Context) error { return h.job.suspend(ctx, wholeGroup) })
}

func (h *host) forward(msg tea.Msg) tea.Cmd {
	model, command := h.model.Update(msg)
	h.model = model.(Model)
	return command
}
