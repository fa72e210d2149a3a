package cli

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"
)

// duration is a flag whose errors say what to type instead.
type duration struct{ value *time.Duration }

// addDurationFlag adds a flag whose default is what the value holds.
func addDurationFlag(command *cobra.Command, value *time.Duration, name, usage string) {
	command.Flags().Var(duration{value}, name, usage)
}

func (d duration) Type() string { return "duration" }

func (d duration) String() string {
	if *d.value == 0 {
		return "0" // which the help takes for no default
	}
	return d.value.String()
}

func (d duration) Set(text string) error {
	value, err := time.ParseDuration(text)
	if err == nil {
		*d.value = value
		return nil
	}
	if _, err := time.ParseDuration(text + "s"); err == nil {
		return fmt.Errorf("give a unit, such as %ss; the units are ms, s, m and h", text)
	}
	return errors.New("write a number and a unit, such as 500ms, 10s, 2m or 1h30m")
}
