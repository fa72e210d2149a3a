package explore

import (
	"orienteer/instances"
	"orienteer/tui/internal/views"
)

// typeEnd asks for the start if step is negative, and otherwise for the end. It opens the instance again with them.
func (v *View) typeEnd(step int) views.Msg {
	in := v.setup.Instance
	if in == nil {
		return v.explainNoInstance()
	}
	if in.Source == "" {
		return views.Warn("%s cannot be read again, so its start and end are fixed.", in.Name)
	}
	base, ends := in.Base(), in.Ends
	label, now, chosen := "end", base.End, &ends.End
	if step < 0 {
		label, now, chosen = "start", base.Start, &ends.Start
	}
	example := "now " + base.SiteID(now) + "; an id, a position in the file, or a point"
	return views.Prompt{Label: label, Example: example, Accept: func(typed string) (views.Msg, error) {
		*chosen = typed
		return v.reopenWith(in, ends), nil
	}}
}

// reopenWith keeps the budget and the radius, and solves again.
func (v *View) reopenWith(old *instances.Instance, ends instances.Ends) views.Msg {
	v.opening = true
	return views.InBackground(func() (*instances.Instance, error) { return v.config.Open(old.Source, ends) },
		func(in *instances.Instance, err error) views.Msg {
			if v.opening = false; err != nil {
				return views.Batch{views.Fail(err), v.openSelected()}
			}
			v.settings[in.Fingerprint] = v.settings[old.Fingerprint]
			return views.Batch{v.adopt(in), v.solveSelected()}
		})
}
