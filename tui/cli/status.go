package cli

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/term"
)

// showStatus keeps a line up to date on a terminal, and does nothing elsewhere. Short work ends before it shows.
// The line is asked for on another goroutine. Stop erases it.
func showStatus(w io.Writer, line func() string) (stop func()) {
	const interval = 200 * time.Millisecond
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(file.Fd()) || os.Getenv("TERM") == "dumb" {
		return func() {}
	}
	done := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		ticker := time.NewTicker(interval)
		defer ticker.Stop()
		for erase := ""; ; erase = "\r" + ansi.EraseLineRight {
			select {
			case <-done:
				fmt.Fprint(w, erase)
				return
			case <-ticker.C:
			}
			status := line()
			if width, _, err := term.GetSize(file.Fd()); err == nil && width > 0 {
				status = ansi.Truncate(status, width-1, "")
			}
			fmt.Fprint(w, "\r", status, ansi.EraseLineRight)
		}
	})
	return func() {
		close(done)
		drawing.Wait()
	}
}
