package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"orienteer/instances"
	"orienteer/tui/internal/output/export"
	"orienteer/tui/internal/parameter"
)

func newVerify() *cobra.Command {
	var typed parameter.Typed
	command := &cobra.Command{
		Use:   "verify INSTANCE RESULT",
		Short: "Check a saved route against the rules",
		Long: `Check a saved route against the rules, and its stated reward and length against the route.

RESULT is the output of "solve --format json", a TSPLIB tour, an OPLib solution, or - for standard input.
The settings come from the flags, or else the result, or else the instance.
The exit code is 0 for a valid route and 1 for any other.`,
		Example: `  orienteer solve set64 --budget 45 --radius 0.5 --output result.json
  orienteer verify set64 result.json
  orienteer solve set66 --format tour | orienteer verify set66 - --budget 60`,
		Args:              needs("an instance and a result", "a result after the instance: a JSON file, a TSPLIB tour, or -"),
		ValidArgsFunction: completeFirstInstance(cobra.ShellCompDirectiveDefault),
		RunE:              func(command *cobra.Command, args []string) error { return verify(command, typed, args[0], args[1]) },
	}
	typed = addSettingFlags(command, parameter.Defaults(), problemSetting)
	command.Flags().SortFlags = false
	completeNothingElse(command)
	return command
}

func verify(command *cobra.Command, typed parameter.Typed, instance, result string) error {
	if instance == "-" && result == "-" {
		return usagef("only one of the instance and the result can come from standard input")
	}
	name := result
	if result == "-" {
		name = "stdin"
	}
	claim, err := untilInterrupted(command, func() (*export.Claim, error) { return readClaim(command, result) })
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	values := parameter.Defaults()
	values.Reading, values.Settings = instances.Options{Ends: claim.Ends, Columns: claim.Columns}, claim.Settings
	if values, err = beforeOpening(typed, values); err != nil {
		return err
	}
	var run export.Run
	if run.Instance, err = openInstance(command, instance, values.Reading, typed); err != nil {
		return err
	}
	if values, err = afterOpening(typed, values, run.Instance); err != nil {
		return err
	}
	run.Settings = values.Settings
	if run.Problem, err = problemOf(command, run.Instance, values); err != nil {
		return err
	}
	verdict, err := claim.Verify(run)
	if err != nil {
		return fmt.Errorf("%s is not valid: %w", name, err)
	}
	_, err = fmt.Fprintln(command.OutOrStdout(), "valid:", verdict)
	return err
}

func readClaim(command *cobra.Command, path string) (*export.Claim, error) {
	if path == "-" {
		return export.ReadClaim(command.InOrStdin())
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return export.ReadClaim(file)
}
