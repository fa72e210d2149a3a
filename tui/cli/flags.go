package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"orienteer/instances"
	"orienteer/solver/op"
	"orienteer/tui/internal/subject"
	"orienteer/tui/internal/text"
)

// addEndsFlags adds --start and --end.
func addEndsFlags(command *cobra.Command, ends *instances.Ends) {
	const forms = ": an id, a position in the file counted from 1, or x,y (lat,lon)"
	command.Flags().StringVar(&ends.Start, "start", "", "the `site` to start at"+forms)
	command.Flags().StringVar(&ends.End, "end", "", "the `site` to end at, likewise")
	for _, name := range []string{"start", "end"} {
		completeFlag(command, name, completeSites)
	}
}

// ownRadius, given to --radius, stands for each site's own radius. Tables print the same word.
const ownRadius = "own"

// problemFlags turn an instance into a problem. The lengths stay text until the instance says what units it takes.
type problemFlags struct {
	budget, radius string
	ends           instances.Ends
}

func (f *problemFlags) add(command *cobra.Command) {
	command.Flags().StringVarP(&f.budget, "budget", "b", "", "the greatest `length` of the route, such as 45 or 35km")
	command.Flags().StringVarP(&f.radius, "radius", "r", "", "collect every site from this `length` away, such as 0.5 or 200m; \"own\" keeps each site's own")
	completeFlag(command, "radius", completeRadius)
	completeFlag(command, "budget", completeBudgets)
	addEndsFlags(command, &f.ends)
}

// settings lays the flags that were given over the defaults.
func (f *problemFlags) settings(command *cobra.Command, in *instances.Instance, defaults instances.Settings) (instances.Settings, error) {
	var failure error
	length := func(name, value string, otherwise *float64) *float64 {
		if !command.Flags().Changed(name) {
			return otherwise
		}
		if name == "radius" && value == ownRadius {
			return nil
		}
		v, err := in.ParseLength(value)
		if err != nil && failure == nil {
			failure = usagef("--%s: %w", name, err)
		}
		return &v
	}
	settings := instances.Settings{Budget: length("budget", f.budget, defaults.Budget), Radius: length("radius", f.radius, defaults.Radius)}
	return settings, failure
}

// openInstance opens a name, a path, or standard input for "-", and passes on the reader's notes.
func openInstance(command *cobra.Command, argument string, ends instances.Ends) (in *instances.Instance, err error) {
	if argument == "-" {
		in, err = untilInterrupted(command, func() (*instances.Instance, error) {
			return instances.Read(command.InOrStdin(), "stdin", ends)
		})
	} else {
		in, err = instances.DefaultCatalogue().Open(argument, ends)
	}
	if err != nil {
		return nil, err
	}
	warnAbout(command, in, in.Notes)
	return in, nil
}

// untilInterrupted lets Ctrl-C end a read that cannot be cancelled, such as one from a terminal.
func untilInterrupted[T any](command *cobra.Command, read func() (T, error)) (T, error) {
	var value, nothing T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = read()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-command.Context().Done():
		return nothing, command.Context().Err()
	}
}

// problemOf applies the settings, and passes on the notes about them.
func problemOf(command *cobra.Command, in *instances.Instance, settings instances.Settings) (*op.Problem, error) {
	problem, notes, err := subject.Problem(in, settings)
	if errors.Is(err, instances.ErrNoBudget) {
		if len(in.Budgets) > 0 {
			return nil, usagef("%w: give one with --budget; the standard ones are %s", err, strings.Join(budgetTexts(in.Budgets), ", "))
		}
		return nil, usagef("%w: give one with --budget", err)
	}
	if err != nil {
		return nil, err
	}
	warnAbout(command, in, notes)
	return problem, nil
}

func warnAbout(command *cobra.Command, in *instances.Instance, notes []string) {
	for _, note := range notes {
		warn(command, in.Name+": "+note)
	}
}

func budgetTexts(budgets []float64) []string {
	texts := make([]string, len(budgets))
	for i, budget := range budgets {
		texts[i] = text.Rounded(budget, 9)
	}
	return texts
}

// choice is a flag that takes one of a few words.
type choice struct {
	value *string
	words []string
}

// addChoiceFlag adds a flag whose default is the first word.
func addChoiceFlag(command *cobra.Command, value *string, name, shorthand, usage string, words []string) {
	*value = words[0]
	command.Flags().VarP(choice{value, words}, name, shorthand, usage+": "+strings.Join(words, ", "))
	completeFlag(command, name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "name" }

func (c choice) Set(word string) error {
	if !slices.Contains(c.words, word) {
		return fmt.Errorf("choose one of %s", strings.Join(c.words, ", "))
	}
	*c.value = word
	return nil
}

// needs takes exactly the named arguments, and says which is missing.
func needs(names ...string) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("%s needs %s", command.Name(), names[len(args)])
		case len(args) > len(names):
			return fmt.Errorf("unexpected argument %q", args[len(names)])
		}
		return nil
	}
}
