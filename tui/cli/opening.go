package cli

import (
	"errors"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"orienteer/instances"
	"orienteer/solver"
	"orienteer/tui/internal/session"
)

// firstInstance takes the flags when no instance is named.
const firstInstance = "set64"

// openingFlags say what an explorer opens on, here or over SSH.
type openingFlags struct {
	problem   problemFlags
	algorithm string
	seed      uint64
}

func (f *openingFlags) add(command *cobra.Command) {
	f.problem.add(command)
	command.Flags().StringVarP(&f.algorithm, "algorithm", "a", session.WatchedAlgorithm, "the `name` of the algorithm to open on")
	command.Flags().Uint64Var(&f.seed, "seed", 1, "the seed to open on")
	completeFlag(command, "algorithm", completeAlgorithms)
}

// open opens the instances on the command line, and gives each the budget and the radius of the flags.
func (f *openingFlags) open(command *cobra.Command, args []string) (named []*instances.Instance, opening session.Opening, err error) {
	algorithm, err := solver.Lookup(f.algorithm)
	if err != nil {
		return nil, opening, usageError{err}
	}
	if len(args) == 0 && slices.ContainsFunc([]string{"budget", "radius", "start", "end"}, command.Flags().Changed) {
		args = []string{firstInstance}
	}
	opening = session.Opening{Algorithm: algorithm.Name, Seed: f.seed, Settings: map[string]instances.Settings{}}
	for _, argument := range args {
		in, err := openInstance(command, argument, f.problem.ends)
		if err != nil {
			return nil, opening, unlessMistypedCommand(command, argument, err)
		}
		settings, err := f.problem.settings(command, in, instances.Settings{})
		if err != nil {
			return nil, opening, err
		}
		// A missing budget is asked for on screen.
		if _, _, err := in.Problem(settings); err != nil && !errors.Is(err, instances.ErrNoBudget) {
			return nil, opening, err
		}
		named, opening.Settings[in.Fingerprint] = append(named, in), settings
	}
	return named, opening, nil
}

func unlessMistypedCommand(command *cobra.Command, argument string, err error) error {
	_, missing := os.Stat(argument)
	if similar := command.SuggestionsFor(argument); missing != nil && len(similar) > 0 {
		return usagef("%q is no command, instance or file: did you mean %q?", argument, "orienteer "+similar[0])
	}
	return err
}
