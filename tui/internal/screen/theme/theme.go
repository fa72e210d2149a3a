package theme

import (
	"io"
	"strconv"
	"strings"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// Reset ends all styling.
const Reset = "\x1b[m"

// Look is what one terminal can show.
type Look struct {
	Colours colorprofile.Profile
	Light   bool // the background
	ASCII   bool
}

// Detect reads a terminal's environment, given as KEY=value entries.
func Detect(environ []string) Look {
	look := Look{Colours: colorprofile.Env(environ), ASCII: !speaksUTF8(environ)}
	// The library doubts COLORTERM under tmux, which converts colours itself.
	depth := Variable(environ, "COLORTERM")
	if look.Colours >= colorprofile.ANSI && (depth == "truecolor" || depth == "24bit") {
		look.Colours = colorprofile.TrueColor
	}
	if Variable(environ, "NO_COLOR") != "" { // any value counts, not only "1"
		look.Colours = min(look.Colours, colorprofile.ASCII)
	}
	colours := Variable(environ, "COLORFGBG")
	background, err := strconv.Atoi(colours[strings.LastIndex(colours, ";")+1:])
	look.Light = err == nil && (background == 7 || background > 8)
	return look
}

// speaksUTF8 is false only when the locale names another character set. "C" names none, and is what most
// containers and many SSH logins have in front of a capable terminal.
func speaksUTF8(environ []string) bool {
	for _, name := range []string{"LC_ALL", "LC_CTYPE", "LANG"} {
		if locale := Variable(environ, name); locale != "" {
			_, charset, named := strings.Cut(strings.ToLower(locale), ".")
			return !named || strings.HasPrefix(strings.ReplaceAll(charset, "-", ""), "utf8")
		}
	}
	return true
}

// Variable gives the last value of a name in an environment.
func Variable(environ []string, name string) (value string) {
	for _, entry := range environ {
		if v, ok := strings.CutPrefix(entry, name+"="); ok {
			value = v
		}
	}
	return value
}

// Theme holds the escape sequence of every Style. It does not change, so it can be shared.
type Theme struct {
	Look
	sequences [styleCount]string
}

// New renders the styles with a Lip Gloss renderer of its own, so that terminals do not affect each other.
func New(look Look) *Theme {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(termenv.ANSI)
	switch look.Colours {
	case colorprofile.TrueColor:
		renderer.SetColorProfile(termenv.TrueColor)
	case colorprofile.ANSI256:
		renderer.SetColorProfile(termenv.ANSI256)
	}
	styles := colourlessStyles(renderer.NewStyle())
	if look.Colours >= colorprofile.ANSI {
		colours := &onDark
		if look.Light {
			colours = &onLight
		}
		styles = colours.styles(renderer.NewStyle())
	}
	t := &Theme{Look: look}
	for i, style := range styles {
		t.sequences[i] = Reset
		opening, _, _ := strings.Cut(style.Render("|"), "|")
		if parameters, styled := strings.CutPrefix(opening, "\x1b["); styled {
			t.sequences[i] = "\x1b[0;" + parameters
		}
	}
	return t
}

// Sequence switches to a style from any other.
func (t *Theme) Sequence(style Style) string { return t.sequences[style] }

// Colourless reports whether roles differ by weight alone.
func (l Look) Colourless() bool { return l.Colours < colorprofile.ANSI }
