package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"orienteer/instances"
	"orienteer/solver"
	"orienteer/solver/op"
	"orienteer/solver/study"
	"orienteer/tui/internal/output/export"
	"orienteer/tui/internal/output/figure"
	"orienteer/tui/internal/screen/mapview"
	"orienteer/tui/internal/text"
)

type solveFlags struct {
	problemFlags
	options              solver.Options
	trials               int
	format, output, plot string
}

func newSolve() *cobra.Command {
	var f solveFlags
	command := &cobra.Command{
		Use:   "solve INSTANCE",
		Short: "Find a route and print it",
		Long: `Find a route and print it.

INSTANCE is a name from "orienteer list", a file, or - for standard input.
Ctrl-C prints the best route so far.`,
		Example: `  orienteer solve set64 --budget 45 --radius 0.5
  orienteer solve set66 --algorithm som --trials 20 --format json
  orienteer solve docs/samples/sensors.csv --budget 26 --start barn --plot route.pdf
  orienteer solve docs/samples/buoys.geojson --budget 35km --output route.gpx
  orienteer solve docs/samples/matrix.oplib --time 2s --format tour`,
		Args:              needs("an instance: a name from orienteer list, a file, or -"),
		ValidArgsFunction: completeFirstInstance(cobra.ShellCompDirectiveNoFileComp),
		RunE:              func(command *cobra.Command, args []string) error { return f.run(command, args[0]) },
	}
	f.add(command)
	f.addSearchFlags(command)
	addChoiceFlag(command, &f.format, "format", "f", "how to write the route", export.Formats())
	command.Flags().StringVarP(&f.output, "output", "o", "", "write to this `file`, in the format of its extension unless --format says otherwise")
	command.Flags().StringVar(&f.plot, "plot", "", "also draw the route in this `file`: .svg, .png or .pdf")
	_ = command.MarkFlagFilename("output") // fails only for an unknown flag
	_ = command.MarkFlagFilename("plot", figure.Formats()...)
	command.Flags().SortFlags = false
	completeNothingElse(command)
	return command
}

func (f *solveFlags) addSearchFlags(command *cobra.Command) {
	var names []string
	for _, algorithm := range solver.Algorithms() {
		names = append(names, algorithm.Name)
	}
	flags, options, som := command.Flags(), &f.options, solver.DefaultSOM()
	flags.StringVarP(&options.Algorithm, "algorithm", "a", solver.DefaultAlgorithm, "the `name` of the method: "+strings.Join(names, ", "))
	flags.Uint64Var(&options.Seed, "seed", 1, "the seed of the first trial; each further trial adds 1")
	flags.IntVar(&f.trials, "trials", 1, "solve this many times and keep the best")
	flags.IntVar(&options.Epochs, "epochs", 0, "stop a trial after this many epochs (default: the algorithm's own)")
	addDurationFlag(command, &options.TimeLimit, "time", "stop a trial after this long, such as 500ms or 2m")
	flags.IntVar(&options.Threads, "threads", 0, "how many threads to use (default: all cores)")
	flags.Float64Var(&options.SOM.Gain, "gain", som.Gain, "som: how many neighbours a winner pulls along at first")
	flags.Float64Var(&options.SOM.LearningRate, "learning-rate", som.LearningRate, "som: the share of the way that a winner moves")
	flags.Float64Var(&options.SOM.GainDecay, "gain-decay", som.GainDecay, "som: the share of the gain lost in each epoch")
	completeFlag(command, "algorithm", completeAlgorithms)
}

// check finds what is wrong with the call itself, before any file is read.
func (f *solveFlags) check(command *cobra.Command) error {
	const maxTrials = 1_000_000
	switch given := command.Flags().Changed; {
	case f.trials < 1 || f.trials > maxTrials:
		return usagef("--trials is %d, but must be from 1 to %d", f.trials, maxTrials)
	case given("epochs") && f.options.Epochs < 1:
		return usagef("--epochs is %d, but must be at least 1", f.options.Epochs)
	case given("time") && f.options.TimeLimit <= 0:
		return usagef("--time is %s, but must be above 0", f.options.TimeLimit)
	}
	for _, validate := range []func() error{f.options.SOM.Validate, f.options.Validate} {
		if err := validate(); err != nil {
			return usageError{err}
		}
	}
	algorithm, err := solver.Lookup(f.options.Algorithm)
	for _, name := range []string{"gain", "learning-rate", "gain-decay"} {
		if command.Flags().Changed(name) && !algorithm.UsesSOM {
			warn(command, fmt.Sprintf("%s has no use for --%s; --algorithm som has", algorithm.Name, name))
		}
	}
	return err
}

func (f *solveFlags) run(command *cobra.Command, argument string) (err error) {
	if err := f.check(command); err != nil {
		return err
	}
	if err := f.checkFiles(command, argument); err != nil {
		return err
	}
	run := export.Run{SOM: f.options.SOM}
	if run.Instance, err = openInstance(command, argument, f.ends); err != nil {
		return err
	}
	if run.Settings, err = f.settings(command, run.Instance, instances.Settings{}); err != nil {
		return err
	}
	if run.Problem, err = problemOf(command, run.Instance, run.Settings); err != nil {
		return err
	}
	if err := export.Check(f.format, run.Instance, run.Problem); err != nil {
		return err
	}
	trials, err := f.search(command, run.Problem)
	if err != nil {
		return err
	}
	run.Result, run.Trials = trials.Best, study.Summarize(trials.Rewards)
	return f.write(command, run)
}

// checkFiles settles the format, and refuses files that cannot be written before the work of solving.
func (f *solveFlags) checkFiles(command *cobra.Command, instance string) error {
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
func (f *solveFlags) settleFormat(given bool) error {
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
func (f *solveFlags) write(command *cobra.Command, run export.Run) error {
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

func (f *solveFlags) print(command *cobra.Command, run export.Run) error {
	out := command.OutOrStdout()
	if f.format == "text" {
		ascii, _ := command.Flags().GetBool("ascii")
		fmt.Fprint(out, mapview.Picture(out, run.Problem, run.Result.Solution(), ascii))
		run.Brief = isTerminalDevice(out)
	}
	return export.Route(out, f.format, run)
}

func (f *solveFlags) search(command *cobra.Command, problem *op.Problem) (study.Trials, error) {
	progress := &solveProgress{began: time.Now(), trials: f.trials}
	options := f.options
	options.Observe = progress.observe
	defer showStatus(command.ErrOrStderr(), progress.line)()
	return study.RunTrials(command.Context(), problem, options, f.trials, progress.finish)
}

// solveProgress gathers what the status line shows from the trials under way.
type solveProgress struct {
	began  time.Time
	trials int
	wanted atomic.Bool // the best route costs time to measure, so it is fetched once for each line

	mutex       sync.Mutex
	done, epoch int
	best        float64
}

func (p *solveProgress) observe(progress solver.Progress) {
	if p.wanted.Load() && p.wanted.Swap(false) {
		reward := progress.Best().Reward
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.epoch, p.best = progress.Epoch, max(p.best, reward)
	}
}

func (p *solveProgress) finish(result solver.Result) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done, p.best = p.done+1, max(p.best, result.Reward)
}

func (p *solveProgress) line() string {
	p.wanted.Store(true)
	p.mutex.Lock()
	defer p.mutex.Unlock()
	line := "solving for " + text.Duration(time.Since(p.began).Round(100*time.Millisecond))
	if p.trials > 1 {
		line += fmt.Sprintf(", trial %d of %d", min(p.done+1, p.trials), p.trials)
	}
	if p.epoch > 0 {
		line += fmt.Sprintf(", epoch %d, reward %s", p.epoch, text.Number(p.best))
	}
	return line + " (Ctrl-C keeps the best so far)"
}
