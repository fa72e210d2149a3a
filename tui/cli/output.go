package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"orienteer/tui/internal/output/export"
	"orienteer/tui/internal/output/figure"
	"orienteer/tui/internal/screen/mapview"
)

// outputFlags say how solve gives its result.
type outputFlags struct {
	format, output, plot string
}

func (f *outputFlags) add(command *cobra.Command) {
	addChoiceFlag(command, &f.format, "format", "f", "how to write the route", export.Formats())
	command.Flags().StringVarP(&f.output, "output", "o", "", "write to this `file`, in the format of its extension unless --format says otherwise")
	command.Flags().StringVar(&f.plot, "plot", "", "also draw the route in this `file`: .svg, .png or .pdf")
	_ = command.MarkFlagFilename("output") // fails only for an unknown flag
	_ = command.MarkFlagFilename("plot", figure.Formats()...)
	setGroup(command, outputGroup, "format", "output", "plot")
}

// checkFiles settles the format, and refuses files that cannot be written before the work of solving.
func (f *outputFlags) checkFiles(command *cobra.Command, instance string) error {
	if _, err := figure.FormatOf(f.plot); err != nil && f.plot != "" {
		return usageError{err}
	}
	if f.output == "-" {
		f.output = ""
	}
	if err := f.settleFormat(command.Flags().Changed("format")); err != nil {
		return err
	}
	source, _ := os.Stat(instance) // nil unless the instance is a file
	for _, path := range []string{f.output, f.plot} {
		if target, err := os.Stat(path); err == nil && os.SameFile(source, target) {
			return usagef("%s is the instance, and is not overwritten", path)
		}
		if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
			return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
		}
	}
	return nil
}

// settleFormat follows the extension of --output. A format that was given may go under any name but that of a
// picture or a workbook, which no program would then open.
func (f *outputFlags) settleFormat(given bool) error {
	const written = ".txt, .json, .csv, .geojson, .gpx or .tour"
	switch extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(f.output), ".")); {
	case slices.Contains(figure.Formats(), extension):
		return usagef("--output takes the route as text; --plot draws it as %s", extension)
	case slices.Contains([]string{"xlsx", "xls", "ods"}, extension):
		return usagef("--output cannot write .%s: use %s; spreadsheets open .csv", extension, written)
	case given, extension == "", extension == "txt":
	case slices.Contains(export.Formats(), extension):
		f.format = extension
	default:
		return usagef("--output cannot write .%s: use %s, or name the format with --format", extension, written)
	}
	return nil
}

// write prints the route even if a file fails, so that the work is not lost.
func (f *outputFlags) write(command *cobra.Command, run export.Run) error {
	var saved []string
	save := func(path, format string) error {
		if path == "" {
			return nil
		}
		err := export.WriteFile(path, func(w io.Writer) error { return export.Route(w, format, run) })
		if err == nil {
			saved = append(saved, path)
		}
		return err
	}
	failure := save(f.output, f.format)
	printed := f.output == "" || failure != nil
	if printed {
		if err := f.print(command, run); err != nil {
			return err
		}
	}
	plotFormat, _ := figure.FormatOf(f.plot) // checked before solving
	failure = cmp.Or(failure, save(f.plot, plotFormat))
	if slices.Contains(saved, f.plot) {
		if note := export.PlotNote(plotFormat, run); note != "" {
			warn(command, note)
		}
	}
	if !printed {
		warn(command, fmt.Sprintf("wrote %s: %s", strings.Join(saved, " and "), run.Summary()))
	}
	return failure
}

func (f *outputFlags) print(command *cobra.Command, run export.Run) error {
	out := command.OutOrStdout()
	if f.format == "text" {
		ascii, _ := command.Flags().GetBool("ascii")
		fmt.Fprint(out, mapview.Picture(out, run.Problem, run.Result.Solution(), ascii))
		run.Brief = isTerminalDevice(out)
	}
	return export.Route(out, f.format, run)
}
