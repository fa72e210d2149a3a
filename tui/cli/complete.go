package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"orienteer/instances"
	"orienteer/solver"
	"orienteer/tui/internal/text"
)

// completeFlag registers a completion. That fails only for a flag that is unknown or has one, which changes nothing.
func completeFlag(command *cobra.Command, name string, complete cobra.CompletionFunc) {
	_ = command.RegisterFlagCompletionFunc(name, complete)
}

// completeNothingElse keeps the shell from offering files for the flags that have no completion yet.
func completeNothingElse(command *cobra.Command) {
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		if _, takesFiles := flag.Annotations[cobra.BashCompFilenameExt]; !takesFiles {
			completeFlag(command, flag.Name, cobra.NoFileCompletions)
		}
	})
}

// completeInstances offers the catalogue's names. The shell offers files when none fits.
func completeInstances(_ *cobra.Command, _ []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
	return completeNames(prefix, instances.BuiltIn, instances.Generated, instances.Imported), cobra.ShellCompDirectiveDefault
}

func completeNames(prefix string, origins ...instances.Origin) (names []cobra.Completion) {
	entries, _ := instances.DefaultCatalogue().Entries() // a damaged library still gives the rest
	for _, entry := range entries {
		if slices.Contains(origins, entry.Origin) && strings.HasPrefix(entry.Name, prefix) {
			names = append(names, cobra.CompletionWithDesc(text.Plain(entry.Name), text.Plain(entry.Summary)))
		}
	}
	return names
}

// completeFirstInstance completes an instance, and then treats further arguments as the directive says.
func completeFirstInstance(then cobra.ShellCompDirective) cobra.CompletionFunc {
	return func(command *cobra.Command, args []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
		if len(args) > 0 {
			return nil, then
		}
		return completeInstances(command, args, prefix)
	}
}

func completeAlgorithms(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var names []cobra.Completion
	for _, algorithm := range solver.Algorithms() {
		names = append(names, cobra.CompletionWithDesc(algorithm.Name, algorithm.Summary))
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

var completeBudgets = completeFromInstance(func(in *instances.Instance) []string { return budgetTexts(in.Budgets) })

var completeRadius = cobra.FixedCompletions([]cobra.Completion{ownRadius}, cobra.ShellCompDirectiveNoFileComp)

var completeSites = completeFromInstance(func(in *instances.Instance) (ids []string) {
	for _, site := range in.Base().Sites {
		ids = append(ids, text.Plain(site.ID))
	}
	return ids
})

// completeFromInstance offers values that depend on the instance already on the command line.
func completeFromInstance(values func(*instances.Instance) []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, _ string) (offers []cobra.Completion, _ cobra.ShellCompDirective) {
		if len(args) > 0 {
			if in, err := instances.DefaultCatalogue().Open(args[0], instances.Ends{}); err == nil {
				offers = values(in)
			}
		}
		return offers, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveKeepOrder
	}
}
