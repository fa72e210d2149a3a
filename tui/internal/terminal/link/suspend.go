package link

import (
	"os"

	tea "github.com/charmbracelet/bubbletea"
)

// job is the process as a job of the shell that started it. A visitor's terminal has none.
type job struct {
	program  *tea.Program
	terminal *os.File
	stops    chan os.Signal
}

// stopSignal is a SIGTSTP from outside.
type stopSignal struct{}
