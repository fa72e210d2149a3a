package theme

import (
	"regexp"
	"strings"
	"testing"

	"github.com/charmbracelet/colorprofile"
)

func TestDetect(t *testing.T) {
	for environ, want := range map[string]Look{
		"TERM=xterm-256color":                                   {Colours: colorprofile.ANSI256},
		"TERM=tmux-256color COLORTERM=truecolor":                {Colours: colorprofile.TrueColor},
		"TERM=xterm LANG=C":                                     {Colours: colorprofile.ANSI},
		"TERM=xterm-256color NO_COLOR=please":                   {Colours: colorprofile.ASCII},
		"TERM=xterm COLORFGBG=0;15":                             {Colours: colorprofile.ANSI, Light: true},
		"TERM=xterm LANG=de_DE.ISO-8859-1":                      {Colours: colorprofile.ANSI, ASCII: true},
		"TERM=xterm LANG=de_DE.ISO-8859-1 LC_ALL=en_GB.utf8":    {Colours: colorprofile.ANSI},
		"TERM=xterm LANG=en_GB.UTF-8 LC_CTYPE=ja_JP.eucJP@wide": {Colours: colorprofile.ANSI, ASCII: true},
	} {
		if got := Detect(strings.Fields(environ)); got != want {
			t.Errorf("%s: got %+v, want %+v", environ, got, want)
		}
	}
}

func TestNoStyleGoesBeyondTheTerminalsColours(t *testing.T) {
	for colours, beyond := range map[colorprofile.Profile]string{
		colorprofile.ANSI256: `[34]8;2;`, colorprofile.ANSI: `[34]8;`, colorprofile.ASCII: `\d\d`,
	} {
		for _, light := range []bool{false, true} {
			theme := New(Look{Colours: colours, Light: light})
			for style := range styleCount {
				if regexp.MustCompile(beyond).MatchString(theme.Sequence(style)) {
					t.Errorf("%v: style %d is %q", colours, style, theme.Sequence(style))
				}
			}
			if theme.Sequence(Selected) == theme.Sequence(Plain) {
				t.Errorf("%v: the selection does not show", colours)
			}
		}
	}
}
