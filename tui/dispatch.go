package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
)

// maxTypedAhead bounds the keys kept while an instance opens.
const maxTypedAhead = 4096

// binding is a row of the key table, which feeds dispatch, the footer, the help and the manual.
type binding struct {
	scope scope
	// act gets a step of 1 for one of keys, and -1 for one of back. Both are separated by spaces.
	keys, back string
	label      string // the keys as shown
	hint       string // a word for the footer, or "" to stay out of it
	help       string
	act        func(m *model, step int) tea.Cmd

	useful   func(*model) bool // whether the footer shows it now; nil means always
	hostOnly bool              // it reaches files
	eager    bool              // it need not wait for an instance that is opening
}

// scope is where a binding works. Its value is its heading in the help.
type scope string

const (
	everywhere  scope = "Everywhere"
	inExplore   scope = "Explore"
	inPlayback  scope = "Explore: playback"
	inMap       scope = "Explore: map"
	inInstances scope = "Explore: instances"
	inSweep     scope = "Sweep"
	inCompare   scope = "Compare"
	inHistory   scope = "History"
	inPicker    scope = "File picker"
	inPrompt    scope = "While typing"
	inMenu      scope = "Menus"
	inHelp      scope = "Help"
	inImport    scope = "While importing"
)

// activeScopes are in the order in which they get a key.
func (m *model) activeScopes() []scope {
	switch {
	case m.prompt != nil:
		return []scope{inPrompt}
	case m.menu != nil:
		return []scope{inMenu}
	case m.help != nil:
		return []scope{inHelp}
	case m.importing != nil:
		return []scope{inImport}
	case m.picker != nil:
		return []scope{inPicker}
	}
	return append(m.viewScopes(), everywhere)
}

func (m *model) viewScopes() []scope {
	return [...][]scope{
		exploreTab: {inExplore, inPlayback, inInstances, inMap},
		sweepTab:   {inSweep},
		compareTab: {inCompare},
		historyTab: {inHistory},
	}[m.view]
}

func (m *model) activeBindings() (active []binding) {
	for _, s := range m.activeScopes() {
		for _, b := range m.keys {
			if b.scope == s {
				active = append(active, b)
			}
		}
	}
	return active
}

func (m *model) allows(b binding) bool { return !b.hostOnly || m.config.Visitor == nil }

// lookUp finds what a key does now. The step is 0 if it does nothing.
func (m *model) lookUp(key tea.KeyMsg) (found binding, step int) {
	name := key.String()
	if key.Type == tea.KeySpace {
		name = "space"
	}
	for _, b := range m.activeBindings() {
		if slices.Contains(strings.Fields(b.keys), name) {
			return b, 1
		}
		if slices.Contains(strings.Fields(b.back), name) {
			return b, -1
		}
	}
	return binding{}, 0
}

func (m *model) press(key tea.KeyMsg) tea.Cmd {
	if key.Type == tea.KeyCtrlC {
		return tea.Interrupt
	}
	if len(m.typedAhead) > 0 || m.mustWait(key) {
		if len(m.typedAhead) < maxTypedAhead {
			m.typedAhead = append(m.typedAhead, key)
		}
		return nil
	}
	m.message = message{}
	return m.dispatch(key)
}

// mustWait holds back a key that would act on an instance which has not opened yet, or overtake an export.
func (m *model) mustWait(key tea.KeyMsg) bool {
	if !m.explore.opening && !m.history.reading && !m.exporting || m.prompt != nil {
		return false
	}
	b, step := m.lookUp(key)
	return m.picker != nil || step != 0 && !b.eager // a picker is about to close
}

func (m *model) replayTypedAhead() tea.Cmd {
	var commands []tea.Cmd
	for len(m.typedAhead) > 0 && !m.mustWait(m.typedAhead[0]) {
		key := m.typedAhead[0]
		m.typedAhead = m.typedAhead[1:]
		commands = append(commands, m.dispatch(key))
	}
	return tea.Batch(commands...)
}

func (m *model) dispatch(key tea.KeyMsg) tea.Cmd {
	b, step := m.lookUp(key)
	switch {
	case step != 0 && !m.allows(b):
		return m.warn("Visitors cannot open or import files on this machine.")
	case step != 0:
		return b.act(m, step)
	case m.prompt != nil:
		return m.typeInPrompt(key)
	case m.menu != nil:
		return m.chooseByKey(key.String())
	}
	return nil
}
