package mapview

import (
	"io"
	"os"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/term"

	"orienteer/solver/op"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
)

// Picture draws a solution at a size that leaves room for a few lines of text on the terminal behind out.
// It ends with a line break, and is empty when out is no terminal.
func Picture(out io.Writer, field *Field, solution op.Solution, ascii bool) string {
	file, ok := out.(term.File)
	if !ok {
		return ""
	}
	width, height, err := term.GetSize(file.Fd())
	look := theme.Detect(os.Environ())
	if err != nil || width < 24 || look.Colours == colorprofile.NoTTY {
		return ""
	}
	look.ASCII = look.ASCII || ascii
	height = min(max(height-10, 18), 35)
	c := canvas.New(min(width, 5*height/2+10), height)
	Scene{Field: field, Best: &solution}.Draw(c)
	return c.String(theme.New(look)) + "\n"
}
