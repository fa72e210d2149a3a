package theme

import "github.com/charmbracelet/lipgloss"

// ink is one colour at each depth. The 16-colour values are chosen by eye, since the nearest match loses
// faint colours. Where there is none, the terminal's own foreground serves.
type ink = lipgloss.CompleteColor

func inked(trueColour, of256, of16 string) ink {
	return ink{TrueColor: trueColour, ANSI256: of256, ANSI: of16}
}

// indexed is for what changes in every frame: an index takes fewer bytes on the wire than true colour.
func indexed(of256, of16 string) ink { return inked(of256, of256, of16) }

type palette struct {
	faint, border, accent, onAccent ink
	good, warning, failure          ink
	route, current, network, disk   ink
	ring                            ink
	reward                          [RewardSteps]ink
	heat, onHeat                    [heatSteps]ink
	series                          [seriesCount]ink
}

var onDark = palette{
	faint: indexed("245", "8"), border: indexed("240", "8"), accent: indexed("80", "6"), onAccent: indexed("16", "0"),
	good: indexed("114", "2"), warning: indexed("221", "3"), failure: indexed("203", "9"),
	route: indexed("231", "15"), current: indexed("67", "6"), network: indexed("134", "5"), disk: indexed("241", "8"),
	ring: indexed("213", "13"),
	reward: [...]ink{
		inked("#5c8dff", "69", "12"), inked("#38b2f5", "39", "12"), inked("#2fd3b5", "43", "6"),
		inked("#93d94e", "113", "2"), inked("#f7d038", "220", "3"), inked("#ff9430", "208", "3"),
		inked("#ff5252", "203", "9"),
	},
	heat: [...]ink{
		inked("#1d2b53", "17", "4"), inked("#24508f", "25", "4"), inked("#1f7a8c", "30", "6"),
		inked("#3aa981", "72", "6"), inked("#97cf5f", "149", "2"), inked("#f2e863", "227", "3"),
	},
	onHeat: [...]ink{
		indexed("231", "15"), indexed("231", "15"), indexed("231", "0"),
		indexed("16", "0"), indexed("16", "0"), indexed("16", "0"),
	},
	series: [...]ink{
		indexed("80", "6"), indexed("215", "3"), indexed("177", "13"), indexed("114", "2"), indexed("210", "9"), indexed("111", "12"),
	},
}

var onLight = palette{
	faint: indexed("242", "8"), border: indexed("248", "8"), accent: indexed("25", "4"), onAccent: indexed("231", "15"),
	good: indexed("28", "2"), warning: indexed("130", "5"), failure: indexed("160", "1"),
	route: indexed("16", "0"), current: indexed("110", "6"), network: indexed("170", "5"), disk: indexed("249", "7"),
	ring: indexed("127", "5"),
	reward: [...]ink{
		inked("#2853d6", "26", "4"), inked("#0c84c9", "32", "4"), inked("#00998a", "30", "6"),
		inked("#519c12", "70", "2"), inked("#c29200", "136", "2"), inked("#e86a00", "202", "5"),
		inked("#d11a1a", "160", "1"),
	},
	heat: [...]ink{
		inked("#fbfbd8", "230", "15"), inked("#d3eec0", "193", "7"), inked("#8fd3bb", "115", "14"),
		inked("#4bb3c6", "74", "6"), inked("#2673b4", "25", "12"), inked("#22368f", "18", "4"),
	},
	onHeat: [...]ink{
		indexed("16", "0"), indexed("16", "0"), indexed("16", "0"),
		indexed("16", "0"), indexed("231", "15"), indexed("231", "15"),
	},
	series: [...]ink{
		indexed("25", "4"), indexed("166", "1"), indexed("127", "5"), indexed("28", "2"), indexed("30", "6"), indexed("94", "3"),
	},
}

func (p *palette) styles(base lipgloss.Style) (styles [styleCount]lipgloss.Style) {
	bold := base.Bold(true)
	styles = [styleCount]lipgloss.Style{
		Plain:    base,
		Faint:    base.Foreground(p.faint),
		Strong:   bold,
		Accent:   bold.Foreground(p.accent),
		Border:   base.Foreground(p.border),
		Selected: base.Foreground(p.onAccent).Background(p.accent),
		Good:     base.Foreground(p.good),
		Warning:  base.Foreground(p.warning),
		Failure:  bold.Foreground(p.failure),
		Route:    bold.Foreground(p.route),
		Current:  base.Foreground(p.current),
		Network:  base.Foreground(p.network),
		Ring:     bold.Foreground(p.ring),
		Disk:     base.Foreground(p.disk),
		Terminal: bold.Reverse(true),
	}
	for i, colour := range p.reward {
		styles[firstReward+Style(i)] = base.Foreground(colour)
	}
	for i, colour := range p.heat {
		styles[firstHeat+Style(i)] = base.Background(colour).Foreground(p.onHeat[i])
	}
	for i, colour := range p.series {
		styles[firstSeries+Style(i)] = base.Foreground(colour)
	}
	return styles
}

// colourlessStyles keeps weight and inversion, which NO_COLOR allows.
func colourlessStyles(base lipgloss.Style) (styles [styleCount]lipgloss.Style) {
	for i := range styles {
		styles[i] = base
	}
	for _, role := range []Style{Strong, Accent, Failure, Route, Ring, Reward(0.8), Reward(1)} {
		styles[role] = base.Bold(true)
	}
	for _, role := range []Style{Faint, Border, Current, Network, Disk, Reward(0), Reward(0.2)} {
		styles[role] = base.Faint(true)
	}
	styles[Selected], styles[Terminal] = base.Reverse(true), base.Reverse(true)
	return styles
}
