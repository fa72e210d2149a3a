package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"orienteer/instances"
)

// typeEnd asks for the start if step is negative, and otherwise for the end. It opens the instance again with them.
func (m *model) typeEnd(step int) tea.Cmd {
	in := m.explore.instance
	if in == nil {
		return m.explainNoInstance()
	}
	if in.Source == "" {
		return m.warn("%s cannot be read again, so its start and end are fixed.", in.Name)
	}
	base, ends := in.Base(), in.Ends
	label, now, chosen := "end", base.End, &ends.End
	if step < 0 {
		label, now, chosen = "start", base.Start, &ends.Start
	}
	example := "now " + base.SiteID(now) + "; an id, a position in the file, or a point"
	return m.ask(prompt{label: label, example: example, accept: func(m *model, typed string) (tea.Cmd, error) {
		*chosen = typed
		return m.reopenWith(in, ends), nil
	}})
}

// reopenWith keeps the budget and the radius, and solves again.
func (m *model) reopenWith(old *instances.Instance, ends instances.Ends) tea.Cmd {
	m.explore.opening = true
	shelf := m.shelf
	return inBackground(m,
		func() (*instances.Instance, error) { return shelf.open(old.Source, ends) },
		func(m *model, in *instances.Instance, err error) tea.Cmd {
			e := &m.explore
			if e.opening = false; err != nil {
				m.fail(err)
				return m.openSelected()
			}
			e.settings[in.Fingerprint] = e.settings[old.Fingerprint]
			m.adopt(in)
			return m.solveSelected()
		})
}
