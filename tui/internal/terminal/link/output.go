package link

import (
	"bytes"
	"io"
	"os"
	"sync"

	"github.com/charmbracelet/x/ansi"
)

// output lets the painter and Bubble Tea share a terminal.
type output struct {
	io.Writer
	mutex sync.Mutex
}

func (o *output) Write(p []byte) (int, error) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	return o.Writer.Write(p)
}

// forBubbleTea keeps a device's descriptor visible, since Bubble Tea finds the window's size through it.
func (o *output) forBubbleTea() io.Writer {
	if file, ok := o.Writer.(*os.File); ok {
		return device{file: file, Reader: file, Writer: modesOnly{o}}
	}
	return modesOnly{o}
}

// modesOnly passes Bubble Tea's changes of mode, and drops the blank frames of its renderer, which alone begin
// by sending the cursor home.
type modesOnly struct {
	out io.Writer
}

func (m modesOnly) Write(p []byte) (int, error) {
	if bytes.HasPrefix(p, []byte(ansi.CursorHomePosition)) {
		return len(p), nil
	}
	return m.out.Write(p)
}

// device is a terminal file whose reads and writes go elsewhere first.
type device struct {
	file *os.File
	io.Reader
	io.Writer
}

func (d device) Fd() uintptr  { return d.file.Fd() }
func (d device) Name() string { return d.file.Name() }
func (d device) Close() error { return nil } // the caller of Run owns the file
