package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"orienteer/instances"
	"orienteer/tui/internal/screen/mapview"
)

// keyTable lists every key. Within a scope, the order is that of the footer and the help.
func keyTable() []binding {
	return slices.Concat(
		scoped(inExplore, exploreKeys()), scoped(inPlayback, playbackKeys()),
		scoped(inInstances, instanceKeys()), scoped(inMap, mapKeys()),
		scoped(inSweep, sweepKeys()), scoped(inCompare, compareKeys()), scoped(inHistory, historyKeys()),
		scoped(everywhere, globalKeys()), scoped(inPicker, pickerKeys()), scoped(inPrompt, promptKeys()),
		scoped(inMenu, menuKeys()), scoped(inHelp, helpKeys()), scoped(inImport, importKeys()),
	)
}

func scoped(s scope, bindings []binding) []binding {
	for i := range bindings {
		bindings[i].scope = s
	}
	return bindings
}

// key makes a binding for one key, or for a few that do the same.
func key(keys, label, hint, help string, act func(*model) tea.Cmd) binding {
	return binding{keys: keys, label: label, hint: hint, help: help, act: func(m *model, _ int) tea.Cmd { return act(m) }}
}

// pair makes a binding for keys that go back and forth.
func pair(back, forth, label, hint, help string, act func(*model, int) tea.Cmd) binding {
	return binding{keys: forth, back: back, label: label, hint: hint, help: help, act: act}
}

func (b binding) when(useful func(*model) bool) binding { b.useful = useful; return b }
func (b binding) forHost() binding                      { b.hostOnly = true; return b }
func (b binding) atOnce() binding                       { b.eager = true; return b }

// listKeys moves through rows by one, by a page, and to the ends.
func listKeys(hint, help string, move func(*model, int) tea.Cmd) []binding {
	by := func(rows int) func(*model, int) tea.Cmd {
		return func(m *model, step int) tea.Cmd { return move(m, step*rows) }
	}
	return []binding{
		pair("up k", "down j", "↑↓", hint, help+" (also k j)", move),
		pair("pgup", "pgdown", "pgup pgdn", "", "move by ten", by(10)),
		pair("home g", "end G", "g G", "", "first, last (also home, end)", by(1<<24)),
	}
}

func globalKeys() []binding {
	showing := func(v view) func(*model) tea.Cmd { return func(m *model) tea.Cmd { return m.show(v) } }
	return []binding{
		key("1", "1", "", "Explore", showing(exploreTab)),
		key("2", "2", "", "Sweep", showing(sweepTab)),
		key("3", "3", "", "Compare", showing(compareTab)),
		key("4", "4", "", "History", showing(historyTab)),
		key("?", "?", "help", "show the keys", (*model).openHelp).atOnce(),
		key("q", "q", "quit", "quit (also ctrl+c)", func(*model) tea.Cmd { return tea.Quit }).atOnce(),
	}
}

func exploreKeys() []binding {
	atRest := func(m *model) bool { return m.explore.run != nil && !m.explore.unfinished() }
	onMap := func(m *model) bool { return m.explore.activePane() == mapPane }
	isHere := func(m *model) bool { return m.explore.item.Origin != instances.Available }
	playing := func(m *model) bool { return m.explore.playing() }
	moves := listKeys("", "choose an instance or a parameter; pan the map", (*model).moveInExplore)
	moves[0] = moves[0].atOnce()
	return slices.Concat(moves[:1], []binding{
		key("enter", "enter", "solve", "solve; on an entry marked get, download it", (*model).solveSelected).when(isHere),
		key("", "enter", "download", "", nil),
		key("space", "space", "pause", "pause, go on, or play again", (*model).togglePause).when(playing),
		key("", "space", "play", "", nil).when(func(m *model) bool { return m.explore.unfinished() }),
		pair("left h", "right l", "←→", "adjust", "adjust the marked parameter and solve; pan the map (also h l)",
			(*model).adjustInExplore).when(func(m *model) bool { return isHere(m) && !onMap(m) }),
		key("e =", "e", "type", "type the marked parameter's value", (*model).typeParameter).
			when(func(m *model) bool { return m.explore.focus == parametersPane }),
		pair("-", "+", "+ -", "zoom", "zoom the map", (*model).zoom).when(onMap),
		pair("N", "n", "n N", "sites", "step through the sites, in the route's order first", (*model).stepSite).when(onMap),
		key("i", "i", "improve", "carry on improving the route on screen", (*model).improve).when(atRest),
		key("p", "p", "pin", "pin the run for Compare", (*model).pinShown).when(atRest),
		key("x", "x", "export", "export the route or its plot", (*model).exportShown).when(atRest),
		pair("shift+tab", "tab", "tab", "pane", "next pane: instances, parameters, map", (*model).cycleFocus).atOnce(),
		key("a", "a", "", "next algorithm", adjusting(algorithmRow)),
		key("b", "b", "", "type the budget", typing(budgetRow)),
		key("r", "r", "", "type the radius, or own for each site's own", typing(radiusRow)),
		key("s", "s", "", "next seed", adjusting(seedRow)),
		pair("B", "E", "B E", "", "type the site at which the route begins, or ends", (*model).typeEnd),
		key("esc", "esc", "", "stop the run; else leave the site, full screen or filter", (*model).leaveInExplore),
	}, moves[1:])
}

func playbackKeys() []binding {
	paused := func(m *model) bool { return m.explore.playback.paused }
	unfinished := func(m *model) bool { return m.explore.unfinished() }
	return []binding{
		pair(",", ".", ", .", "step", "step back or forth through the epochs", stepping(1)).when(paused),
		pair("<", ">", "< >", "", "step by twenty", stepping(20)),
		pair("[", "]", "[ ]", "speed", "slower, faster", (*model).changeSpeed).when(unfinished),
		key("F", "F", "", "full speed, on or off", (*model).toggleFullSpeed),
	}
}

func instanceKeys() []binding {
	return []binding{
		key("/", "/", "filter", "filter the list", (*model).filterInstances).atOnce(),
		key("o", "o", "open", "open or import a file", (*model).openPicker).forHost(),
		key("c", "c", "compare", "solve the marked instances and compare them", (*model).solveMarked).
			when(func(m *model) bool { return len(m.explore.list.marked) > 0 }),
		key("m", "m", "mark", "mark the instance", (*model).toggleMark).
			when(func(m *model) bool { return m.explore.focus == instancesPane }),
	}
}

func mapKeys() []binding {
	return []binding{
		key("f", "f", "full map", "full-screen map, on or off", (*model).toggleFullScreen),
		key("0", "0", "", "show the whole field", (*model).resetView),
		key("S", "S", "", "show or hide the sites", toggling(mapview.SitesLayer, "sites")),
		key("D", "D", "", "show or hide the radius disks", toggling(mapview.DisksLayer, "disks")),
		key("W", "W", "", "show or hide the network or current route", toggling(mapview.SearchLayer, "search")),
		key("R", "R", "", "show or hide the best route", toggling(mapview.RouteLayer, "route")),
	}
}

func sweepKeys() []binding {
	onForm := func(m *model) bool { return !m.sweep.onResults }
	onResults := func(m *model) bool { return m.sweep.onResults }
	return append([]binding{
		key("enter", "enter", "run", "run the sweep; on a cell, open its best run in Explore", (*model).enterInSweep).when(onForm),
		key("", "enter", "open run", "", nil).when(onResults),
		key("esc", "esc", "cancel", "cancel the sweep; else back to the form", (*model).leaveInSweep).
			when(func(m *model) bool { return m.sweep.job.running() }),
		pair("left h", "right l", "←→", "change", "change a setting; move between cells (also h l)", (*model).moveAcrossSweep).when(onForm),
		key("", "←→↑↓", "cell", "", nil).when(onResults),
		key("e =", "e", "type", "type a list or a range, such as 0,0.5,1 or 15:80:5", (*model).typeInSweep).when(onForm),
		key("tab shift+tab", "tab", "pane", "between the form and the results", (*model).toggleSweepFocus),
		key("p", "p", "pin", "pin the cell's best run", (*model).pinCell).when(onResults),
		key("x", "x", "export", "export the table or its plot", (*model).exportSweep).when(onResults),
	}, listKeys("", "choose a setting; move between cells", (*model).moveDownSweep)...)
}

func compareKeys() []binding {
	hasPins := func(m *model) bool { return len(m.compare.pins) > 0 }
	return []binding{
		pair("up k", "down j", "↑↓", "run", "choose a run (also k j)", (*model).movePin).when(hasPins),
		pair("left h", "right l", "←→", "trials", "fewer or more trials of each run (also h l)", (*model).changeTrials).when(hasPins),
		key("enter", "enter", "open", "open the run in Explore", withPin((*model).showRun)).when(hasPins),
		key("d delete p", "d", "unpin", "unpin the run", withPin((*model).unpin)).when(hasPins),
		key("x", "x", "export", "export the route or its plot", withPin((*model).exportRun)).when(hasPins),
		key("esc", "esc", "cancel", "cancel what is being solved", (*model).cancelComparing).
			when(func(m *model) bool { return m.compare.busy() }),
	}
}

func historyKeys() []binding {
	moves := listKeys("", "choose a run", (*model).moveInHistory)
	return append([]binding{
		key("enter", "enter", "open", "open the run in Explore", withRecord((*model).showRun)),
		key("/", "/", "filter", "filter the runs; every word must match", (*model).filterHistory),
		key("p", "p", "pin", "pin the run for Compare", withRecord((*model).pin)),
		key("x", "x", "export", "export the route or its plot", withRecord((*model).exportRun)),
		key("d delete", "d", "delete", "delete the run, or all that the filter shows", (*model).deleteFromHistory),
		key("esc", "esc", "", "clear the filter", (*model).clearHistoryFilter),
	}, moves...)
}

func pickerKeys() []binding {
	return append([]binding{
		key("enter right l", "enter", "open", "open the file or the folder", (*model).openPicked),
		key("left h backspace", "←", "parent", "go to the parent folder", (*model).pickParent),
		key("/ ~", "/", "type a path", "type a path", (*model).typePath),
		key("i", "i", "import", "import the file, folder or zip into the library", (*model).importPicked),
		key("esc q o", "esc", "close", "close", func(m *model) tea.Cmd { m.picker = nil; return nil }),
	}, listKeys("", "choose", func(m *model, step int) tea.Cmd {
		m.picker.cursor.move(step, len(m.picker.entries))
		return nil
	})...)
}

func promptKeys() []binding {
	return []binding{
		key("enter", "enter", "accept", "accept", (*model).acceptPrompt),
		key("esc", "esc", "cancel", "cancel", (*model).cancelPrompt),
		key("tab", "tab", "complete", "complete a path", (*model).completePrompt).when(func(m *model) bool { return m.prompt.complete != nil }),
		pair("up", "down", "↑↓", "", "choose while filtering", (*model).moveUnderPrompt),
	}
}

func menuKeys() []binding {
	return []binding{
		pair("up k", "down j", "↑↓", "move", "choose, or press the entry's letter", (*model).moveInMenu),
		key("enter", "enter", "choose", "accept", (*model).chooseInMenu),
		key("esc q", "esc", "cancel", "cancel", func(m *model) tea.Cmd { m.menu = nil; return nil }),
	}
}

func helpKeys() []binding {
	return append(listKeys("scroll", "scroll", (*model).scrollHelp),
		key("esc ? q enter", "esc", "close", "close", func(m *model) tea.Cmd { m.help = nil; return nil }))
}

func importKeys() []binding {
	return []binding{key("esc q", "esc", "cancel", "cancel", func(m *model) tea.Cmd { m.importing.cancel(); return nil })}
}
