package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"orienteer/instances"
	"orienteer/solver"
	"orienteer/solver/study"
	"orienteer/tui/internal/subject"
	"orienteer/tui/internal/text"
)

// standardBudgets, given to --budget, stands for each instance's own list.
const standardBudgets = "standard"

// sweepAxes are the flags that take lists, in the order in which a table nests them.
var sweepAxes = []struct {
	parameter                  study.Parameter
	shorthand, fallback, usage string
}{
	{study.ByBudget, "b", "", "a `list` of budgets, such as 15:80:5 or 20km,35km, or \"standard\" (default: the instance's own)"},
	{study.ByRadius, "r", "", "a `list` of radii, such as 0,0.5,1, or \"own\" for each site's own (default: own)"},
	{study.ByAlgorithm, "a", "som", "a `list` of methods, such as som,hybrid"},
	{study.ByGain, "", "", "som: a `list` of gains"},
	{study.ByLearningRate, "", "", "som: a `list` of learning rates"},
	{study.ByGainDecay, "", "", "som: a `list` of gain decays"},
	{study.ByEpochs, "", "", "a `list` of limits on a trial's epochs (default: the algorithm's own)"},
}

func flagOf(parameter study.Parameter) string { return strings.ReplaceAll(string(parameter), "_", "-") }

type sweepFlags struct {
	tableFlags
	plan       study.Plan
	ends       instances.Ends
	threads    int
	log, shard string
}

func newSweep() *cobra.Command {
	var f sweepFlags
	command := &cobra.Command{
		Use:   "sweep INSTANCE...",
		Short: "Solve a grid of settings many times and print a table",
		Long: `Solve a grid of settings many times and print a table.

A list holds values and ranges FROM:TO:STEP, separated by commas. Every combination is a cell.
Trial n of each cell has the seed --seed + n - 1 and one thread, so
"orienteer solve --seed S --threads 1" with the cell's settings repeats it.
With --log, the same command resumes where it stopped. Ctrl-C prints the table so far.`,
		Example: `  orienteer sweep set64 --budget 45 --radius 0:2:0.25 --plot radius.pdf
  orienteer sweep set64 set66 --budget standard --algorithm som,cgw --format latex
  orienteer sweep set66 --budget 15:130:5 --radius 0,0.5,1 --log runs.jsonl
  orienteer sweep set66 --budget 15:130:5 --shard 2/8 --log shard2.jsonl`,
		Args:              needsSome("an instance: a name from orienteer list, a file, or -"),
		ValidArgsFunction: completeInstances,
		RunE:              f.run,
	}
	flags := command.Flags()
	for _, axis := range sweepAxes {
		flags.StringP(flagOf(axis.parameter), axis.shorthand, axis.fallback, axis.usage)
	}
	completeFlag(command, "budget", completeBudgets)
	completeFlag(command, "radius", completeRadius)
	completeFlag(command, "algorithm", completeAlgorithms)
	addEndsFlags(command, &f.ends)
	addTrialFlags(command, &f.plan.Trials, &f.plan.Options.Seed, &f.threads)
	addDurationFlag(command, &f.plan.Options.TimeLimit, "time", "stop a trial after this long, such as 500ms or 2m")
	flags.StringVar(&f.log, "log", "", "append each trial to this `file`, and skip those that it holds")
	_ = command.MarkFlagFilename("log", "jsonl") // fails only for an unknown flag
	flags.StringVar(&f.shard, "shard", "", "run only part `K/N` of the trials, with K from 1 to N")
	f.add(command)
	flags.SortFlags = false
	completeNothingElse(command)
	return command
}

func (f *sweepFlags) run(command *cobra.Command, args []string) error {
	if err := f.check(command); err != nil {
		return err
	}
	if err := f.layOut(command, args); err != nil {
		return err
	}
	sweep, err := study.NewSweep(f.plan)
	if err != nil {
		return usageError{err}
	}
	if err := f.checkPlot(sweep.Table()); err != nil {
		return err
	}
	if f.log != "" {
		skipped, err := sweep.Resume(study.Log(f.log))
		if err != nil {
			return err
		}
		warnOfSkipped(command, skipped)
		if done := sweep.Progress().Done; done > 0 {
			warn(command, fmt.Sprintf("resuming: %s already holds %s", f.log, text.Count(done, "trial")))
		}
	}
	failure := runSweeps(command, f.threads, sweep)
	progress := sweep.Progress()
	if command.Context().Err() != nil {
		warn(command, fmt.Sprintf("stopped after %d of %s", progress.Done, text.Count(progress.Total, "trial")))
	}
	if failure != nil && progress.Done == 0 {
		return failure
	}
	cells := sweep.Table()
	if !slices.ContainsFunc(cells, canRun) {
		f.plot = ""
		failure = errors.Join(failure, fmt.Errorf("no cell of the sweep can run: %s", cells[0].Reason))
	}
	// The finished trials are worth printing even when the log's disk has filled.
	return errors.Join(failure, f.write(command, cells))
}

func canRun(cell study.Cell) bool {
	return cell.Status != study.Infeasible && cell.Status != study.Unsupported
}

// check finds what is wrong with the call itself, before any file is read.
func (f *sweepFlags) check(command *cobra.Command) error {
	given := command.Flags().Changed
	if given("time") && f.plan.Options.TimeLimit <= 0 {
		return usagef("--time is %s, but must be above 0", f.plan.Options.TimeLimit)
	}
	if given("log") && f.log == "" {
		return usagef("--log needs a file's name")
	}
	if given("shard") {
		k, n, _ := strings.Cut(f.shard, "/")
		shard := &f.plan.Shard
		var kErr, nErr error
		shard.Part, kErr = strconv.Atoi(k)
		shard.Of, nErr = strconv.Atoi(n)
		if kErr != nil || nErr != nil || shard.Part < 1 || shard.Part > shard.Of {
			return usagef("--shard is %q, but must be K/N with K from 1 to N, such as 2/8", f.shard)
		}
		if f.log == "" {
			warn(command, "without --log, this shard cannot be merged with the others")
		}
	}
	return checkTrialFlags(f.plan.Trials, f.threads)
}

// layOut completes the plan with the instances and the lists.
func (f *sweepFlags) layOut(command *cobra.Command, args []string) error {
	var opened []*instances.Instance
	standard := command.Flag("budget").Value.String() == standardBudgets
	for _, argument := range args {
		in, err := openInstance(command, argument, f.ends)
		if err != nil {
			return err
		}
		s := subject.Of(in)
		if standard && len(in.Budgets) > 0 {
			s.Budgets = in.Budgets
		}
		if len(s.Budgets) == 0 && (standard || !command.Flags().Changed("budget")) {
			return usagef("%s: %w: give some with --budget, such as 20:60:5", in.Name, instances.ErrNoBudget)
		}
		if slices.ContainsFunc(opened, func(o *instances.Instance) bool { return o.Name == in.Name && o.Fingerprint != in.Fingerprint }) {
			s.Instance = argument // rows must not look alike
		}
		opened, f.plan.Subjects = append(opened, in), append(f.plan.Subjects, s)
	}
	leftToInstances := map[study.Parameter]bool{study.ByBudget: standard, study.ByRadius: command.Flag("radius").Value.String() == ownRadius}
	for _, kind := range sweepAxes {
		flag := command.Flag(flagOf(kind.parameter))
		if !flag.Changed && kind.fallback == "" || leftToInstances[kind.parameter] {
			continue
		}
		var number func(string) (float64, error)
		if kind.parameter == study.ByBudget || kind.parameter == study.ByRadius {
			number = func(text string) (float64, error) { return parseLengthForAll(opened, text) }
		}
		if kind.parameter == study.ByRadius && slices.Contains(strings.Split(flag.Value.String(), ","), ownRadius) {
			return usagef("--radius takes own or numbers, not both: run two sweeps with one --log, and orienteer report joins them")
		}
		axis, err := study.ParseAxis(kind.parameter, flag.Value.String(), number)
		if err != nil {
			return usageError{err}
		}
		f.plan.Axes = append(f.plan.Axes, axis)
		if kind.parameter == study.ByRadius {
			warnOfRadii(command, opened, axis)
		}
	}
	return nil
}

// parseLengthForAll takes a unit only if every instance does.
func parseLengthForAll(all []*instances.Instance, text string) (length float64, err error) {
	for _, in := range all {
		if length, err = in.ParseLength(text); err != nil {
			break
		}
	}
	return length, err
}

// warnOfRadii passes on what a radius changes beyond the obvious, such as the metric.
func warnOfRadii(command *cobra.Command, all []*instances.Instance, radii study.Axis) {
	widest := 0.0
	for _, value := range radii.Values {
		widest = max(widest, value.Number)
	}
	for _, in := range all {
		_, notes, _ := in.Problem(instances.Settings{Budget: new(0.0), Radius: &widest}) // the cells report a refusal
		warnAbout(command, in, notes)
	}
}

// addTrialFlags adds what sweep and reproduce share.
func addTrialFlags(command *cobra.Command, trials *int, seed *uint64, threads *int) {
	command.Flags().IntVar(trials, "trials", 20, "how many times to solve each cell")
	command.Flags().Uint64Var(seed, "seed", 1, "the seed of the first trial; each further trial adds 1")
	command.Flags().IntVar(threads, "threads", 0, "how many trials to run at a time (default: all cores)")
}

func checkTrialFlags(trials, threads int) error {
	if trials < 1 {
		return usagef("--trials is %d, but must be at least 1", trials)
	}
	if err := (solver.Options{Threads: threads}).Validate(); err != nil {
		return usageError{err}
	}
	return nil
}

// runSweeps runs them in turn under one progress bar.
func runSweeps(command *cobra.Command, threads int, sweeps ...*study.Sweep) error {
	defer showStatus(command.ErrOrStderr(), func() string { return progressBar(sweeps) })()
	for _, sweep := range sweeps {
		if err := sweep.Run(command.Context(), study.RunOptions{Workers: threads}); err != nil {
			return err
		}
	}
	return nil
}

func progressBar(sweeps []*study.Sweep) string {
	const width = 30
	var all study.Progress
	for _, sweep := range sweeps {
		progress := sweep.Progress()
		all.Done, all.Total = all.Done+progress.Done, all.Total+progress.Total
	}
	filled := width * all.Done / max(1, all.Total)
	line := fmt.Sprintf("[%s%s] %d of %s", strings.Repeat("#", filled), strings.Repeat(".", width-filled),
		all.Done, text.Count(all.Total, "trial"))
	// A sweep that has yet to begin has no estimate.
	if left := sweeps[0].Progress().Left; len(sweeps) == 1 && left > 0 {
		line += ", about " + max(time.Second, left.Round(time.Second)).String() + " left"
	}
	return line
}

// needsSome takes one argument or more.
func needsSome(name string) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		return needs(name)(command, args[:min(1, len(args))])
	}
}
