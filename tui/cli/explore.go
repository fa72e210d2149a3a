package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"orienteer/instances"
	"orienteer/solver"
	"orienteer/solver/study"
	"orienteer/tui"
	"orienteer/tui/internal/link"
	"orienteer/tui/internal/session"
	"orienteer/tui/internal/theme"
)

const (
	// firstInstance takes the explorer's flags when no instance is named.
	firstInstance      = "set64"
	localFrameInterval = time.Second / 30
)

type exploreFlags struct {
	problemFlags
	opening    session.Opening
	ascii      bool
	background string
}

func newExplore() *cobra.Command {
	var flags exploreFlags
	command := &cobra.Command{
		Use:   "orienteer [INSTANCE...]",
		Short: "Explore and solve the orienteering problem",
		Long: `Orienteer finds the route that collects the most reward within a travel budget.
With a radius, passing near a site is enough.

Without a command it opens the explorer, where ? lists the keys. An INSTANCE is
a name from "orienteer list", a path, or - for standard input.`,
		Example: `  orienteer                              open the explorer, and press Enter
  orienteer sensors.csv -b 35km -r 200m  explore your own sites
  orienteer solve set64 -b 45 -r 0.5     print the best route
  orienteer sweep set64 -r 0:2:0.5       see what more radius buys`,
		Args:                       cobra.ArbitraryArgs,
		ValidArgsFunction:          completeInstances,
		SuggestionsMinimumDistance: 2,
		RunE:                       flags.run,
	}
	flags.add(command)
	command.Flags().StringVarP(&flags.opening.Algorithm, "algorithm", "a", "som", "the `name` of the algorithm to open on")
	completeFlag(command, "algorithm", completeAlgorithms)
	command.Flags().Uint64Var(&flags.opening.Seed, "seed", 1, "the `number` that fixes the random choices")
	addChoiceFlag(command, &flags.background, "background", "", "the terminal's background",
		[]string{string(session.AskTerminal), string(session.Dark), string(session.Light)})
	command.PersistentFlags().BoolVar(&flags.ascii, "ascii", false, "draw without braille and box characters")
	return command
}

func (f *exploreFlags) run(command *cobra.Command, args []string) error {
	if _, err := solver.Lookup(f.opening.Algorithm); err != nil {
		return usageError{err}
	}
	config := session.Config{
		ASCII: f.ascii, Background: session.Background(f.background),
		Catalogue: instances.DefaultCatalogue(), Opening: f.opening,
	}
	if err := f.openNamed(command, args, &config); err != nil {
		return err
	}
	terminal, release, err := ownTerminal(command, slices.Contains(args, "-"))
	if err != nil {
		return err
	}
	defer release()
	config.Terminal = terminal
	if folder, err := instances.DataDir(); err == nil { // without one, the History view says that none is kept
		config.History = study.Log(filepath.Join(folder, "history.jsonl"))
	}
	return tui.Run(command.Context(), config)
}

// openNamed opens the instances on the command line, and gives each the budget and the radius of the flags.
func (f *exploreFlags) openNamed(command *cobra.Command, args []string, config *session.Config) error {
	if len(args) == 0 && slices.ContainsFunc([]string{"budget", "radius", "start", "end"}, command.Flags().Changed) {
		args = []string{firstInstance}
	}
	config.Opening.Settings = map[string]instances.Settings{}
	for _, argument := range args {
		in, err := openInstance(command, argument, f.ends)
		if err != nil {
			return unlessMistypedCommand(command, argument, err)
		}
		settings, err := f.settings(command, in, instances.Settings{})
		if err != nil {
			return err
		}
		// A missing budget is asked for on screen.
		if _, _, err := in.Problem(settings); err != nil && !errors.Is(err, instances.ErrNoBudget) {
			return err
		}
		config.Named, config.Opening.Settings[in.Fingerprint] = append(config.Named, in), settings
	}
	return nil
}

func unlessMistypedCommand(command *cobra.Command, argument string, err error) error {
	_, missing := os.Stat(argument)
	if similar := command.SuggestionsFor(argument); missing != nil && len(similar) > 0 {
		return usagef("%q is no command, instance or file: did you mean %q?", argument, "orienteer "+similar[0])
	}
	return err
}

// ownTerminal is the program's terminal. When standard input has brought an instance, the keys come from the device.
func ownTerminal(command *cobra.Command, inputIsUsed bool) (terminal link.Terminal, release func(), err error) {
	const instead = `for scripts and pipes, use "orienteer solve"`
	terminal = link.Terminal{In: command.InOrStdin(), Out: command.OutOrStdout(), Environ: os.Environ(), FrameInterval: localFrameInterval}
	release = func() {}
	if inputIsUsed && isTerminalDevice(terminal.Out) {
		name := "/dev/tty"
		if runtime.GOOS == "windows" {
			name = "CONIN$"
		}
		keyboard, err := os.OpenFile(name, os.O_RDWR, 0)
		if err != nil {
			return terminal, nil, fmt.Errorf("the explorer has no keyboard (%w); %s", err, instead)
		}
		terminal.In, release = keyboard, func() { _ = keyboard.Close() } // nothing was written
	}
	switch {
	case !isTerminalDevice(terminal.In) || !isTerminalDevice(terminal.Out):
		err = usagef("the explorer needs a terminal; %s", instead)
	case theme.Variable(terminal.Environ, "TERM") == "dumb":
		err = usagef("the explorer cannot draw where TERM is dumb; %s", instead)
	}
	if err != nil {
		release()
	}
	return terminal, release, err
}

func isTerminalDevice(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(file.Fd())
}
