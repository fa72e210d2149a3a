package tui

import (
	"slices"
	"strings"

	"orienteer/solver"
	"orienteer/tui/internal/screen/theme"
	"orienteer/tui/internal/text"
)

// facet is a setting in which pinned runs can differ.
type facet struct {
	name  string
	value func(*run) string // "" where it does not apply
	named bool              // the value is a name, which needs no heading
	usual bool              // the table shows it even if all the runs agree
}

// facets begins with the algorithm, and ends with the seed, which says least about a run.
func facets() []facet {
	of := func(row parameterRow) facet {
		return facet{name: row.name, value: func(r *run) string {
			if algorithm, _ := solver.Lookup(r.options.Algorithm); row.applies != nil && !row.applies(algorithm) {
				return ""
			}
			return row.show(r.parameters, r.instance)
		}}
	}
	usual := func(row int) facet {
		f := of(parameterRows[row])
		f.usual, f.named = true, row == algorithmRow
		return f
	}
	all := []facet{
		usual(algorithmRow),
		{name: "instance", value: func(r *run) string { return r.instance.Name }, named: true, usual: true},
		usual(budgetRow), usual(radiusRow),
	}
	for _, row := range parameterRows[seedRow+1:] {
		f := of(row)
		if row.name == "time" {
			f.name = "limit" // the table has the time taken too
		}
		all = append(all, f)
	}
	from := facet{name: "from", value: func(r *run) string {
		if r.options.From == nil {
			return "scratch"
		}
		return text.Number(r.began)
	}}
	return append(all, from, usual(seedRow))
}

// differ leaves out the runs to which the facet does not apply.
func (v *compareView) differ(f facet) bool {
	var values []string
	for _, p := range v.pins {
		if value := f.value(p.run); value != "" {
			values = append(values, value)
		}
	}
	return len(slices.Compact(values)) > 1
}

func (p pin) marker() string { return string(theme.SeriesMarker(p.series)) }

// label names a run by the first two things that set the pinned runs apart, or else by what it is.
func (v *compareView) label(p pin) string {
	var parts []string
	for _, f := range facets() {
		switch value := f.value(p.run); {
		case value == "" || len(parts) == 2 || !v.differ(f):
		case f.named:
			parts = append(parts, value)
		default:
			parts = append(parts, f.name+" "+value)
		}
	}
	if parts == nil {
		parts = []string{p.options.Algorithm, p.instance.Name}
	}
	return p.marker() + " " + strings.Join(parts, " · ")
}
