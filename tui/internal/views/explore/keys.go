package explore

import (
	"slices"

	"orienteer/instances"
	"orienteer/tui/internal/runs"
	"orienteer/tui/internal/screen/mapview"
	"orienteer/tui/internal/views"
)

// Keys is part of views.View.
func (v *View) Keys() []views.Group {
	return []views.Group{
		{Heading: "Explore", Bindings: v.mainKeys()},
		{Heading: "Explore: playback", Bindings: v.playbackKeys()},
		{Heading: "Explore: instances", Bindings: v.instanceKeys()},
		{Heading: "Explore: map", Bindings: v.mapKeys()},
		{Heading: "While importing", Modal: func() bool { return v.importing != nil }, Bindings: []views.Binding{
			views.Key("esc q", "esc", "cancel", "cancel", views.Do(func() { v.importing.cancel() })),
		}},
		{Heading: "File picker", Modal: func() bool { return v.picker != nil }, Bindings: v.pickerKeys()},
	}
}

func (v *View) mainKeys() []views.Binding {
	atRest := func() bool { return v.run != nil && !v.unfinished() }
	onMap := func() bool { return v.activePane() == mapPane }
	isHere := func() bool { return v.item.Origin != instances.Available }
	moves := views.ListKeys("", "choose an instance or a parameter; pan the map", v.move)
	moves[0] = moves[0].AtOnce()
	return slices.Concat(moves[:1], []views.Binding{
		views.Key("enter", "enter", "solve", "solve; on an entry marked get, download it", v.solveSelected).When(isHere),
		views.Hint("enter", "download"),
		views.Key("space", "space", "pause", "pause, go on, or play again", v.withRun(v.togglePause)).When(v.playing),
		views.Hint("space", "play").When(v.unfinished),
		views.Pair("left h", "right l", "←→", "adjust", "adjust the marked parameter and solve; pan the map (also h l)",
			v.adjust).When(func() bool { return isHere() && !onMap() }),
		views.Key("e =", "e", "type", "type the marked parameter's value", v.typeParameter).
			When(func() bool { return v.focus == parametersPane }),
		views.Pair("-", "+", "+ -", "zoom", "zoom the map", v.zoom).When(onMap),
		views.Pair("N", "n", "n N", "sites", "step through the sites, in the route's order first", v.stepSite).When(onMap),
		views.Key("i", "i", "improve", "carry on improving the route on screen", v.improve).When(atRest),
		views.Key("p", "p", "pin", "pin the run for Compare", v.withRun(func() views.Msg { return views.Pin{Run: v.run} })).When(atRest),
		views.Key("x", "x", "export", "export the route or its plot", v.withRun(v.export)).When(atRest),
		views.Pair("shift+tab", "tab", "tab", "pane", "next pane: instances, parameters, map", v.cycleFocus).AtOnce(),
		views.Key("a", "a", "", "next algorithm", v.adjusting(runs.AlgorithmRow)),
		views.Key("b", "b", "", "type the budget", v.typing(runs.BudgetRow)),
		views.Key("r", "r", "", "type the radius, or own for each site's own", v.typing(runs.RadiusRow)),
		views.Key("s", "s", "", "next seed", v.adjusting(runs.SeedRow)),
		views.Pair("B", "E", "B E", "", "type the site at which the route begins, or ends", v.typeEnd),
		views.Key("esc", "esc", "", "stop the run; else leave the site, full screen or filter", v.leave),
	}, moves[1:])
}

func (v *View) playbackKeys() []views.Binding {
	paused := func() bool { return v.playback.paused }
	return []views.Binding{
		views.Pair(",", ".", ", .", "step", "step back or forth through the epochs", v.stepping(1)).When(paused),
		views.Pair("<", ">", "< >", "", "step by twenty", v.stepping(20)),
		views.Pair("[", "]", "[ ]", "speed", "slower, faster", v.changeSpeed).When(v.unfinished),
		views.Key("F", "F", "", "full speed, on or off", v.toggleFullSpeed),
	}
}

func (v *View) instanceKeys() []views.Binding {
	return []views.Binding{
		views.Key("/", "/", "filter", "filter the list", v.filterInstances).AtOnce(),
		views.Key("o", "o", "open", "open or import a file", v.openPicker).ForHost(),
		views.Key("c", "c", "compare", "solve the marked instances and compare them", v.solveMarked).
			When(func() bool { return len(v.list.marked) > 0 }),
		views.Key("m", "m", "mark", "mark the instance", v.toggleMark).
			When(func() bool { return v.focus == instancesPane }),
	}
}

func (v *View) mapKeys() []views.Binding {
	return []views.Binding{
		views.Key("f", "f", "full map", "full-screen map, on or off", v.toggleFullScreen),
		views.Key("0", "0", "", "show the whole field", v.resetView),
		views.Key("S", "S", "", "show or hide the sites", v.toggling(mapview.SitesLayer, "sites")),
		views.Key("L", "L", "", "show or hide the sites' names", v.toggling(mapview.NamesLayer, "names")),
		views.Key("D", "D", "", "show or hide the radius disks", v.toggling(mapview.DisksLayer, "disks")),
		views.Key("W", "W", "", "show or hide the network or current route", v.toggling(mapview.SearchLayer, "search")),
		views.Key("R", "R", "", "show or hide the best route", v.toggling(mapview.RouteLayer, "route")),
	}
}

func (v *View) pickerKeys() []views.Binding {
	return append([]views.Binding{
		views.Key("enter right l", "enter", "open", "open the file or the folder", v.openPicked),
		views.Key("left h backspace", "←", "parent", "go to the parent folder", v.pickParent),
		views.Key("/ ~", "/", "type a path", "type a path", v.typePath),
		views.Key("i", "i", "import", "import the file, folder or zip into the library", v.importPicked),
		views.Key("esc q o", "esc", "close", "close", func() views.Msg { v.picker = nil; return nil }),
	}, views.ListKeys("", "choose", func(step int) views.Msg {
		v.picker.cursor.Move(step, len(v.picker.entries))
		return nil
	})...)
}
