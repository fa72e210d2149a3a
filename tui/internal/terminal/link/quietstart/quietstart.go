// Package quietstart stops Bubble Tea v1 from asking the terminal for its background while the program
// initializes. A terminal that never answers would hold up every command for five seconds, and the question
// swallows whatever was typed ahead. The explorer asks later, without waiting.
//
// No question goes to a dumb terminal, so TERM says so until Restore. The order is fixed by the language since
// Go 1.21: of the packages whose imports are initialized, the first by import path goes next. This package
// needs only syscall, and "orienteer/…" sorts before "os/signal", which Bubble Tea needs. So it must import
// nothing else, and the module must keep its name; a test of the built program watches over both.
package quietstart

import "syscall"

var term, wasSet = syscall.Getenv("TERM")

func init() {
	_ = syscall.Setenv("TERM", "dumb") // a failure only brings the wait back
}

// Restore puts TERM back. Call it from the init of a package that imports Bubble Tea.
func Restore() {
	if wasSet {
		_ = syscall.Setenv("TERM", term) // it was valid before
	} else {
		_ = syscall.Unsetenv("TERM")
	}
}
