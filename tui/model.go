// Package tui is the explorer: a Bubble Tea model with a file for each pane or view.
// Other programs reach it through package cli.
package tui

import (
	"context"
	"image"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/session"
	"orienteer/tui/internal/terminal/link"
)

// tickInterval paces playback and progress. Nothing ticks while nothing moves.
const tickInterval = time.Second / 30

type view int

const (
	exploreTab view = iota
	sweepTab
	compareTab
	historyTab
)

// model belongs to Bubble Tea's goroutine. Workers get copies of what they need, and answer with an outcome.
type model struct {
	config  session.Config
	shelf   *shelf
	workers *workers
	keys    []binding
	theme   *theme.Theme
	size    image.Point

	view    view
	explore exploreView
	sweep   sweepView
	compare compareView
	history historyView

	// At most one of these has the keyboard, in this order.
	prompt *prompt
	menu   *menu
	help   *helpOverlay
	picker *picker

	importing  *importJob
	exporting  bool   // one at a time, since drawing a plot takes no turns with other visitors' solves
	lastFolder string // where the picker was
	message    message
	typedAhead []tea.KeyMsg // keys that wait for an instance to open, or for an export
	lastTick   time.Time    // zero while no tick is on its way
}

type tickMsg time.Time

// Run shows the explorer until the user quits or ctx ends. By then every solver has stopped and been recorded.
func Run(ctx context.Context, config session.Config) error {
	m := newModel(ctx, config)
	defer m.workers.stop()
	return link.Run(ctx, m, config.Terminal)
}

func newModel(ctx context.Context, config session.Config) *model {
	look := theme.Detect(config.Terminal.Environ)
	look.ASCII = look.ASCII || config.ASCII
	look.Light = config.Background == session.Light || look.Light && config.Background != session.Dark
	return &model{
		config:  config,
		shelf:   &shelf{catalogue: config.Catalogue, named: config.Named, visitor: config.Visitor != nil},
		workers: newWorkers(ctx),
		keys:    keyTable(),
		theme:   theme.New(look),
		explore: newExploreView(config.Opening),
		sweep:   newSweepView(),
		compare: compareView{trials: 1},
	}
}

func (m *model) Init() tea.Cmd {
	m.reloadInstances()
	return m.openSelected()
}

func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	var command tea.Cmd
	switch msg := msg.(type) {
	case tea.KeyMsg:
		command = m.press(msg)
	case tea.WindowSizeMsg:
		m.size = image.Pt(msg.Width, msg.Height)
	case link.BackgroundMsg:
		m.followBackground(msg.Light)
	case tickMsg:
		m.explore.advance(time.Time(msg).Sub(m.lastTick))
		m.lastTick = time.Time{}
	case outcome:
		command = tea.Batch(msg(m), m.replayTypedAhead())
	}
	return m, tea.Batch(command, m.keepTicking())
}

func (m *model) followBackground(light bool) {
	chosen := m.config.Background == session.Dark || m.config.Background == session.Light
	if look := m.theme.Look; !chosen && look.Light != light {
		look.Light = light
		m.theme = theme.New(look)
	}
}

func (m *model) keepTicking() tea.Cmd {
	if !m.lastTick.IsZero() || !m.moving() {
		return nil
	}
	m.lastTick = time.Now()
	interval := max(tickInterval, m.config.Terminal.FrameInterval)
	return tea.Tick(interval, func(t time.Time) tea.Msg { return tickMsg(t) })
}

// moving reports whether what is on screen changes by itself.
func (m *model) moving() bool {
	switch {
	case m.importing != nil:
		return true
	case m.view == exploreTab:
		return m.explore.playing()
	case m.view == sweepTab:
		return m.sweep.job.running()
	}
	return m.view == compareTab && m.compare.busy()
}

func (m *model) show(v view) tea.Cmd {
	m.view = v
	switch v {
	case sweepTab:
		m.sweep.follow(m.explore.instance, m.explore.parameters)
	case historyTab:
		return m.readHistory()
	}
	return nil
}
