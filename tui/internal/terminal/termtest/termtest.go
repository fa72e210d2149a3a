// Package termtest is a terminal emulator for tests, which wait for what it shows and never for a time.
package termtest

import (
	"bytes"
	"io"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
)

// Patience only bounds a failing test, so it allows for a busy machine and the race detector.
const Patience = time.Minute

// Keys as a terminal sends them.
const (
	Enter = "\r"
	Down  = "\x1b[B"
	Right = "\x1b[C"
	CtrlC = "\x03"
)

// Screen shows what is written to it. It is safe for concurrent use.
type Screen struct {
	t        testing.TB
	keyboard io.Writer

	mutex    sync.Mutex
	emulator *vt.Emulator
	received bytes.Buffer
	changed  chan struct{} // closed at the next write
}

// New returns a screen whose keys go to the keyboard, as do its answers to questions unless it is mute.
func New(t testing.TB, columns, rows int, keyboard io.Writer, mute bool) *Screen {
	s := &Screen{t: t, keyboard: keyboard, emulator: vt.NewEmulator(columns, rows), changed: make(chan struct{})}
	var answering sync.WaitGroup
	answering.Go(func() {
		if !mute {
			_, _ = io.Copy(keyboard, s.emulator) // it fails once the program has gone
		}
		_, _ = io.Copy(io.Discard, s.emulator)
	})
	t.Cleanup(func() {
		_ = s.emulator.InputPipe().(io.Closer).Close() // Emulator.Close would race with Read
		answering.Wait()
	})
	return s
}

func (s *Screen) Write(p []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	close(s.changed)
	s.changed = make(chan struct{})
	s.received.Write(p)
	return s.emulator.Write(p)
}

// Type sends keys in one write.
func (s *Screen) Type(keys string) {
	s.t.Helper()
	if _, err := io.WriteString(s.keyboard, keys); err != nil {
		s.t.Fatalf("cannot type %q: %v", keys, err)
	}
}

// Resize changes the emulator alone. The caller tells the program.
func (s *Screen) Resize(columns, rows int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.emulator.Resize(columns, rows)
}

// Text is what the screen shows, without styles.
func (s *Screen) Text() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.emulator.String()
}

// Received is all that was written, escape sequences included.
func (s *Screen) Received() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.received.String()
}

// Restored reports whether the screen is as a shell expects it: the main one, with its cursor showing.
func (s *Screen) Restored() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return !s.emulator.IsAltScreen() && !s.emulator.CursorHidden()
}

// Await waits until the screen shows all the texts at once.
func (s *Screen) Await(texts ...string) {
	s.t.Helper()
	s.Until(strings.Join(texts, " and "), func() bool {
		shown := s.Text()
		for _, text := range texts {
			if !strings.Contains(shown, text) {
				return false
			}
		}
		return true
	})
}

// Until waits until a condition holds, checking it after each write.
func (s *Screen) Until(what string, holds func() bool) {
	s.t.Helper()
	for timeout := time.After(Patience); ; {
		s.mutex.Lock()
		changed := s.changed
		s.mutex.Unlock()
		if holds() {
			return
		}
		select {
		case <-changed:
		case <-timeout:
			s.t.Fatalf("waited in vain for %s; the screen shows:\n%s", what, s.Text())
		}
	}
}
