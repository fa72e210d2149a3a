package tui

import (
	"context"
	"fmt"
	"sync"

	tea "github.com/charmbracelet/bubbletea"
)

// outcome is a worker's answer: what to do with its result, back on the model's goroutine.
type outcome func(*model) tea.Cmd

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

// inBackground makes a command of work that must not touch the model. Its result, or its panic as an error,
// goes to then.
func inBackground[T any](m *model, work func() (T, error), then func(*model, T, error) tea.Cmd) tea.Cmd {
	w := m.workers
	return func() tea.Msg {
		if !w.enter() {
			return nil
		}
		defer w.running.Done()
		result, err := recovering(work)
		return outcome(func(m *model) tea.Cmd { return then(m, result, err) })
	}
}

func recovering[T any](work func() (T, error)) (result T, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("a worker failed, which is a bug: %v", fault)
		}
	}()
	return work()
}
