// Package explore is the explorer's first view: one instance, its parameters, and one run. Read explore.go first;
// keys.go lists what the user can do, and each pane has a file.
package explore

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"orienteer/instances"
	"orienteer/solver"
	"orienteer/tui/internal/runs"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/mapview"
	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/screen/widget"
	"orienteer/tui/internal/session"
	"orienteer/tui/internal/views"
)

// manySites is the size from which an epoch of the map takes long, and its routes fall far behind.
const manySites = 5000

// inExplorerTerms turns the flags that a note names into keys.
var inExplorerTerms = strings.NewReplacer("--start and --end choose", "the keys B and E choose", "--start chooses", "the key B chooses")

type pane int

const (
	instancesPane pane = iota
	parametersPane
	mapPane
)

// View is the list of instances, the parameters, the map and the charts.
type View struct {
	ctx     context.Context
	config  session.Config
	visible bool

	list    instanceList
	item    item  // the one that the setup's instance belongs to
	failure error // why it failed to open
	opening bool
	noted   map[string]bool // the notes on instances that have been shown

	setup           runs.Setup                    // its instance is nil if the item is not here, or failed to open
	settings        map[string]instances.Settings // the last used with each instance, by fingerprint
	repeating       bool                          // the epochs and threads are those of a reopened run, not the user's
	parameterCursor widget.Cursor

	run      *runs.Run // nil while the instance is only previewed
	playback playback
	mapState

	focus      pane
	fullScreen bool
	picker     *picker
	lastFolder string // where the picker was
	importing  *importJob
}

// New makes the view. Its work ends with ctx.
func New(ctx context.Context, config session.Config) *View {
	v := &View{ctx: ctx, config: config, settings: map[string]instances.Settings{}, noted: map[string]bool{}}
	v.setup.Options = solver.Options{Algorithm: config.Opening.Algorithm, Seed: config.Opening.Seed, SOM: solver.DefaultSOM()}
	v.list.named, v.parameterCursor.Row = config.Named, runs.BudgetRow
	maps.Copy(v.settings, config.Opening.Settings)
	return v
}

// Update is part of views.View.
func (v *View) Update(msg views.Msg) views.Msg {
	switch msg := msg.(type) {
	case views.Show:
		if v.visible = views.Tab(msg) == views.Explore; v.list.all == nil {
			return views.Batch{v.reloadInstances(), v.openSelected()}
		} else if !v.visible {
			return views.Selected{Setup: v.setup, Field: v.field}
		}
	case views.Tick:
		v.advance(time.Duration(msg))
	case views.Open:
		return v.open(msg.Run, msg.Replay)
	case views.Finished:
		if msg.Run == v.run && v.run.Failed() {
			v.show(nil)
		} else if msg.Run == v.run && (v.run.Result.Stopped == solver.StoppedByCancel || !v.visible) {
			v.skipToEnd()
		}
	}
	return nil
}

// State is part of views.View.
func (v *View) State() views.State {
	return views.State{Status: v.status(), Moving: v.playing() || v.importing != nil, Loading: v.opening}
}

// preview shows an instance with the settings that it last had.
func (v *View) preview(it item, in *instances.Instance, failure error) (notice views.Msg) {
	left := v.run
	if v.show(nil); left != nil && left.Solving && !left.Held() && left.Recording.Latest().Elapsed >= runs.WorthKeeping && v.config.History != "" {
		notice = views.Say("The run on %s was stopped. Press 4 to find it in History.", left.Instance.Name)
	}
	if v.repeating {
		v.setup.Options.Epochs, v.setup.Options.Threads, v.repeating = 0, 0, false
	}
	v.item, v.setup.Instance, v.failure = it, in, failure
	v.mapState = mapState{hidden: v.hidden}
	if in == nil {
		return notice
	}
	v.setup.Settings = v.settings[in.Fingerprint]
	v.sketch()
	if note := in.Name + ": " + inExplorerTerms.Replace(strings.Join(in.Notes, "; ")); len(in.Notes) > 0 && !v.noted[note] {
		v.noted[note] = true
		return views.Warn("%s", note)
	}
	return notice
}

func (v *View) sketch() {
	problem, err := v.setup.Sketch()
	if err != nil {
		problem = v.setup.Instance.Base() // solving reports the error
	}
	v.field = mapview.NewField(problem, nil)
}

// show replaces the run on screen, which ends unless it is pinned. The new one may be nil.
func (v *View) show(r *runs.Run) {
	if r != nil {
		r.Hold()
		v.field = r.Field
	}
	if v.run != nil {
		v.run.Release()
	}
	v.run = r
}

func (v *View) solveSelected() views.Msg {
	if v.setup.Instance == nil && v.item.Origin == instances.Available {
		return v.offerDownload(v.item)
	}
	if v.setup.Instance == nil {
		return v.explainNoInstance()
	}
	return v.solveShowing(v.setup)
}

func (v *View) solveShowing(p runs.Setup) views.Msg {
	v.show(nil)
	r, notes, err := runs.New(p)
	if err != nil {
		v.sketch()
		return v.explainRefusal(err)
	}
	v.show(r)
	var note views.Msg
	v.playback.epoch, v.playback.paused = 0, false
	if len(notes) > 0 {
		note = views.Warn("Note: %s", strings.Join(notes, "; "))
	} else if p.Options.Algorithm == session.WatchedAlgorithm && len(r.Problem().Sites) >= manySites {
		note = views.Warn("%s is slow on so many sites. Press a for %s.", session.WatchedAlgorithm, solver.DefaultAlgorithm)
	}
	return views.Batch{note, views.Solve(v.ctx, v.config, r)}
}

func (v *View) explainRefusal(err error) views.Msg {
	var unsupported *solver.UnsupportedError
	switch {
	case errors.Is(err, instances.ErrNoBudget):
		return views.Batch{views.Warn("%s has no budget. Type the greatest length of the route.", v.setup.Instance.Name), v.typing(runs.BudgetRow)()}
	case errors.As(err, &unsupported):
		return views.Warn("%v. Press a for the next algorithm.", err)
	}
	return views.Fail(err)
}

// improve carries on from the route on screen, with a new seed each time.
func (v *View) improve() views.Msg {
	shown, ok := v.picture()
	if !ok {
		return v.explainNoRun()
	}
	algorithms := solver.Algorithms()
	p := v.run.Setup
	if improver := algorithms[slices.IndexFunc(algorithms, func(a solver.Algorithm) bool { return a.Improving })]; improver.Name != p.Options.Algorithm {
		p.SetAlgorithm(improver.Name)
	}
	p.Options.From, p.Options.FromRoutes = nil, shown.Best.Routes()
	p.Options.Seed++
	if v.run.Restored { // its limits were set to repeat it
		p.Options.Epochs, p.Options.Threads = 0, 0
	}
	v.setup.SetAlgorithm(p.Options.Algorithm)
	v.setup.Options.Seed = p.Options.Seed
	return v.solveShowing(p)
}

// open puts a run from another view on screen, with the parameters that repeat it.
func (v *View) open(r *runs.Run, replay bool) views.Msg {
	answer := views.Batch{views.Show(views.Explore)}
	if r != v.run {
		answer = append(answer, v.adopt(r.Instance))
	}
	v.setup, v.settings[r.Instance.Fingerprint] = r.Setup, r.Settings
	v.setup.Options.From, v.setup.Options.FromRoutes, v.repeating = nil, nil, r.Restored
	v.show(r)
	if v.skipToEnd(); replay && r.Result.Elapsed < playTime {
		answer = append(answer, v.solveSelected())
	}
	return answer
}

// withRun makes the action of a key that needs a run.
func (v *View) withRun(act func() views.Msg) func() views.Msg {
	return func() views.Msg {
		if v.run == nil {
			return v.explainNoRun()
		}
		return act()
	}
}

func (v *View) export() views.Msg {
	if !v.run.Solving {
		v.skipToEnd() // so that the screen shows what is written
	}
	return views.ExportRun(v.run)
}

func (v *View) explainNoInstance() views.Msg {
	if v.item.Origin == instances.Available {
		return views.Warn("%s is not downloaded yet. Enter gets it.", v.item.Name)
	}
	return views.Warn("Choose an instance that opens first.")
}

func (v *View) explainNoRun() views.Msg { return views.Warn("There is no route yet. Enter solves.") }

func (v *View) cycleFocus(step int) views.Msg {
	v.focus, v.fullScreen = runs.Cycle([]pane{instancesPane, parametersPane, mapPane}, v.activePane(), step), false
	return nil
}

// activePane has the arrow keys.
func (v *View) activePane() pane {
	if v.fullScreen {
		return mapPane
	}
	return v.focus
}

func (v *View) move(step int) views.Msg {
	switch v.activePane() {
	case instancesPane:
		return v.moveInList(step)
	case parametersPane:
		v.parameterCursor.Move(step, len(v.setup.Rows()))
	case mapPane:
		v.pan(0, -step)
	}
	return nil
}

func (v *View) adjust(step int) views.Msg {
	if v.activePane() == mapPane {
		v.pan(step, 0)
		return nil
	}
	return v.stepParameter(step)
}

func (v *View) leave() views.Msg {
	switch {
	case v.unfinished():
		v.run.Cancel()
		v.skipToEnd()
	case v.site != nil:
		v.site = nil
	case v.fullScreen:
		v.fullScreen = false
	default:
		return v.setInstanceFilter("")
	}
	return nil
}

// Draw is part of views.View.
func (v *View) Draw(c canvas.Canvas, _ theme.Look) {
	l := layOut(c.Bounds(), v.focus, v.fullScreen, len(v.setup.Rows()))
	v.list.draw(c.Within(l.instances), v.focus == instancesPane)
	v.drawParameters(c.Within(l.parameters))
	v.drawMap(c.Within(l.field), l.stats.Empty())
	v.drawCharts(c.Within(l.reward), c.Within(l.length))
	v.drawStats(c.Within(l.stats))
	if v.picker != nil {
		v.picker.draw(c)
	}
	if v.importing != nil {
		v.importing.draw(c)
	}
}
