package tui

import (
	"context"
	"sync"

	tea "github.com/charmbracelet/bubbletea"

	"orienteer/tui/internal/views"
)

// workers counts the commands under way, so that the explorer can end them and wait for what they are writing.
type workers struct {
	ctx     context.Context
	cancel  context.CancelFunc
	mutex   sync.Mutex // orders the start of a command against stop
	running sync.WaitGroup
}

func newWorkers(ctx context.Context) *workers {
	w := &workers{}
	w.ctx, w.cancel = context.WithCancel(ctx)
	return w
}

func (w *workers) stop() {
	w.mutex.Lock()
	w.cancel()
	w.mutex.Unlock()
	w.running.Wait()
}

func (w *workers) enter() bool {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.ctx.Err() != nil {
		return false
	}
	w.running.Add(1)
	return true
}

func (w *workers) command(work views.Work) tea.Cmd {
	return func() tea.Msg {
		if !w.enter() {
			return nil
		}
		defer w.running.Done()
		return work()
	}
}
