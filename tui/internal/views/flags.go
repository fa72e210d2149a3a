package views

import (
	"regexp"
	"strings"

	"orienteer/solver/study"
	"orienteer/tui/internal/parameter"
)

// Messages from the packages beneath name flags, which a user of the explorer knows as parameters.
var flagPattern = regexp.MustCompile(`--[a-z][a-z-]+`)

// FirstParameter finds the row of the first flag that a message names.
func FirstParameter(message string) (parameter.Row, bool) {
	return parameter.Lookup(study.Parameter(strings.ReplaceAll(strings.TrimPrefix(flagPattern.FindString(message), "--"), "-", "_")))
}

// WithoutFlags turns the flags that a message names into keys, or into rows of the Parameters pane.
func WithoutFlags(message string) string {
	message = strings.NewReplacer("--start and --end choose", "the keys B and E choose", "--start chooses", "the key B chooses").Replace(message)
	return flagPattern.ReplaceAllStringFunc(message, func(flag string) string {
		if row, ok := FirstParameter(flag); ok {
			return "‹" + row.Label() + "›"
		}
		return flag
	})
}
