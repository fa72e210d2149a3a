package canvas

import (
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"
	"golang.org/x/text/unicode/norm"

	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/terminal/termtest"
)

var colourful = theme.New(theme.Look{Colours: colorprofile.ANSI256})

func plain(c Canvas) string { return ansi.Strip(c.String(colourful)) }

func TestTextStaysTextAndInsideItsCanvas(t *testing.T) {
	c := New(8, 3)
	c.Inset(1).Text(-1, 0, "a\x1b[2Jbcdef", theme.Plain)
	c.Inset(1).Text(1, 1, "北京市", theme.Plain)
	c.Text(0, 2, Shorten("北京市 sensors", 6), theme.Plain)
	if got, want := c.String(colourful), " \ufffd[2Jbc \n  北京  \n北京…   "; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLinesAreClippedHoweverFarTheyGo(t *testing.T) {
	c := New(3, 2)
	layer := c.NewLayer()
	layer.Line(Dot{-1e12, 0}, Dot{1e12, 0})
	layer.Line(Dot{0, 5}, Dot{math.NaN(), 5})
	layer.Line(Dot{0, 6}, Dot{math.Inf(1), math.Inf(-1)})
	layer.Ring(Dot{0, 0}, 1e18, 1)
	layer.Stamp(theme.Plain)
	if got, want := plain(c), "⠉⠉⠉\n   "; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestASCIIFollowsTheStrokes(t *testing.T) {
	c := New(12, 1)
	c.Text(0, 0, "⠒⡇⡜⢣⣀●Pěnička", theme.Plain)
	if got, want := c.String(theme.New(theme.Look{ASCII: true})), `-|/\_@Penick`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestChangesTurnATerminalIntoTheNewCanvas(t *testing.T) {
	const width, height = 24, 5
	random := rand.New(rand.NewPCG(1, 1))
	screen := termtest.New(t, width, height, io.Discard, true)
	words := []string{"a", "   ", "route", "北京", "⣿⠂", "x 北 y"}
	var old Canvas
	for frame := range 300 {
		c := New(width, height)
		copy(c.cells, old.cells)
		for range random.IntN(6) {
			c.Text(random.IntN(width+4)-2, random.IntN(height), words[random.IntN(len(words))], theme.Style(random.IntN(6)))
		}
		if _, err := screen.Write(c.AppendChanges(nil, old, colourful)); err != nil {
			t.Fatal(err)
		}
		shown := strings.Split(screen.Text(), "\n")
		for y, want := range strings.Split(plain(c), "\n") {
			if strings.TrimRight(shown[y], " ") != strings.TrimRight(want, " ") {
				t.Fatalf("frame %d, row %d shows %q, want %q", frame, y, shown[y], want)
			}
		}
		if same := c.AppendChanges(nil, c, colourful); len(same) > 0 {
			t.Fatalf("an unchanged frame takes %q", same)
		}
		old = c
	}
}

func TestCombiningMarksStayWithTheirLetterAndTakeNoColumn(t *testing.T) {
	for name, width := range map[string]int{"ที่นี่": 2, "שָׁלוֹם": 4, "दिल्ली": 5, "q\u0323\u0307x": 2, "北\u0301京": 4} {
		c := New(width+1, 1)
		c.Text(0, 0, name+"|", theme.Plain)
		if got := c.String(&theme.Theme{}); got != norm.NFC.String(name)+"|" || Width(name) != width || len(Wrap(name, width)) != 1 {
			t.Errorf("%q is %d wide, want %d, and is drawn as %q", name, Width(name), width, got)
		}
	}
	if got := Shorten("ที่นี่ที่นี่", 3); got != "ที่นี่…" {
		t.Errorf("shortened to %q", got)
	}
}
