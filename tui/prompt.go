package tui

import (
	"strings"

	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
)

const maxPromptLength = 1024

// prompt is a line being typed in the footer. While it is open, every letter is text.
type prompt struct {
	label   string
	example string // shown while the line is empty
	line    textinput.Model
	// accept takes the finished line. After an error the prompt stays open, with the line intact.
	accept func(*model, string) (tea.Cmd, error)
	// complete extends a line as far as there is only one way to. It may be nil.
	complete func(string) string
	// The rest is for filters, which act while they are typed.
	preview  func(*model, string) tea.Cmd
	move     func(*model, int) tea.Cmd
	original string
}

func (m *model) ask(p prompt) tea.Cmd {
	p.line = textinput.New()
	p.line.CharLimit = maxPromptLength
	p.line.SetValue(p.original)
	p.line.Focus()
	m.prompt = &p
	return nil
}

// typeInPrompt drops the editor's own commands: a blink would redraw an idle screen, and its paste would read
// the clipboard of a server's host.
func (m *model) typeInPrompt(key tea.KeyMsg) tea.Cmd {
	p := m.prompt
	p.line, _ = p.line.Update(key)
	if p.preview != nil {
		return p.preview(m, p.line.Value())
	}
	return nil
}

func (m *model) acceptPrompt() tea.Cmd {
	p := m.prompt
	m.prompt = nil
	line := strings.TrimSpace(p.line.Value())
	if p.accept == nil || line == "" {
		return nil
	}
	command, err := p.accept(m, line)
	if err != nil {
		m.prompt = p
		return m.fail(err)
	}
	return command
}

func (m *model) cancelPrompt() tea.Cmd {
	p := m.prompt
	m.prompt = nil
	if p.preview != nil {
		return p.preview(m, p.original)
	}
	return nil
}

func (m *model) completePrompt() tea.Cmd {
	if p := m.prompt; p.complete != nil {
		p.line.SetValue(p.complete(p.line.Value()))
		p.line.CursorEnd()
	}
	return nil
}

func (m *model) moveUnderPrompt(step int) tea.Cmd {
	if m.prompt.move == nil {
		return nil
	}
	return m.prompt.move(m, step)
}

func (p *prompt) draw(c canvas.Canvas, hints []canvas.Span) {
	start := c.Text(0, 0, p.label+" › ", theme.Accent)
	line := []rune(p.line.Value() + " ")
	position := min(p.line.Position(), len(line)-1)
	before := string(line[:position])
	field := c.Within(canvas.Area(start, 0, c.Width()-start, 1))
	end := field.Spans(min(0, field.Width()-canvas.Width(before)-2), 0,
		canvas.Span{Text: before}, canvas.Styled(theme.Selected, string(line[position])),
		canvas.Span{Text: string(line[position+1:])})
	if len(line) == 1 {
		end = field.Text(end, 0, " "+p.example, theme.Faint)
	}
	if x := field.Width() - canvas.SpansWidth(hints...); x > end+1 {
		field.Spans(x, 0, hints...)
	}
}
