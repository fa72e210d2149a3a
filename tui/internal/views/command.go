package views

import (
	"fmt"
	"regexp"
	"strings"

	"orienteer/solver"
	"orienteer/tui/internal/runs"
	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/terminal/link"
	"orienteer/tui/internal/text"
)

// needsNoQuotes holds in sh, bash, zsh and fish. A word that begins with = is a command's path in zsh.
var needsNoQuotes = regexp.MustCompile(`^[\w%+,./:-][\w%+,./:=-]*$`)

// ShowCommand shows the call of orienteer with some arguments, and copies it. The note may be empty.
func ShowCommand(args []string, note string) Msg {
	words := []string{"orienteer"}
	for _, arg := range args {
		words = append(words, quoted(arg))
	}
	line := strings.Join(words, " ")
	return Batch{link.CopyMsg(line), Notice{Text: strings.TrimSpace("Copied, if your terminal allows OSC 52. " + note), Style: theme.Good, Verbatim: line}}
}

// RunCommand shows the command that repeats a run.
func RunCommand(r *runs.Run) Msg {
	values, note := r.Values, ""
	if stopped := r.Result.Stopped; stopped == solver.StoppedByCancel || stopped == solver.StoppedAtTimeLimit {
		values.Search.Epochs, values.Search.TimeLimit = max(1, r.Result.Epochs), 0
	}
	if !r.Solving {
		values.Search.Threads = r.Result.Threads // another machine has other cores
	}
	if r.Continues() {
		note = "This run carried on from another, so the command may find other routes."
	}
	return ShowCommand(values.SolveArguments(r.Instance), note)
}

// quoted spells control characters out, since a terminal would act on them when they are pasted.
func quoted(word string) string {
	switch {
	case needsNoQuotes.MatchString(word):
		return word
	case text.Plain(word) == word:
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	var spelled strings.Builder
	for _, b := range []byte(word) {
		if b < ' ' || b > '~' || b == '\'' || b == '\\' {
			fmt.Fprintf(&spelled, `\%03o`, b)
		} else {
			spelled.WriteByte(b)
		}
	}
	return "$'" + spelled.String() + "'"
}
