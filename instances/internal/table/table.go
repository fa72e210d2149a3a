// Package table reads sites with named attributes: delimited text, Excel workbooks, GeoJSON and GPX.
package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"orienteer/instances/internal/field"
	"orienteer/instances/internal/geo"
	"orienteer/solver/op"
)

// table is the text of the sites, before any number is read: how a file writes numbers shows only in all of them.
type table struct {
	field   *field.Field
	columns columns
	records []record
	unused  []string
	where   func(place int) string // such as "line 7"
	numbers numberStyle
}

type record struct {
	place int
	cells [roleLongitude]string
}

func newTable(format string, where func(int) string) *table {
	return &table{field: &field.Field{Format: format, Start: field.Unset, End: field.Unset}, where: where}
}

func (t *table) at(place int, err error) error { return fmt.Errorf("%s: %w", t.where(place), err) }

func (t *table) add(r record) error {
	if len(t.records) == field.MaxSites {
		return t.at(r.place, field.ErrTooManySites)
	}
	if len(t.records) == cap(t.records) {
		t.records = slices.Grow(t.records, len(t.records)) // append's small steps would copy them five times over
	}
	t.records = append(t.records, r)
	return nil
}

// finish turns the records into sites.
func (t *table) finish() (*field.Field, error) {
	f := t.field
	if len(t.records) == 0 {
		return nil, errors.New("the file has no sites")
	}
	if err := t.checkUnits(); err != nil {
		return nil, err
	}
	t.numbers.learn(t.records, f.Geographic)
	if len(t.unused) > 0 {
		f.Notef("columns not used: %s", field.List(t.unused))
	}
	if t.columns[roleReward] == nil {
		f.Notef("nothing is called reward, score, prize, profit or value, so every site has the reward 1")
	}
	f.Sites = make([]op.Site, 0, len(t.records))
	ids := make(field.IDs, len(t.records))
	for i := range t.records {
		r := &t.records[i]
		site, err := t.site(r)
		if err == nil {
			err = f.Add(site)
		}
		if err == nil {
			err = ids.Claim(f.Sites[i].ID, r.place, t.where)
		}
		if err != nil {
			return nil, t.at(r.place, err)
		}
		if t.columns[roleID] != nil && t.columns[roleName] != nil {
			f.Names = append(f.Names, r.cells[roleName])
		}
	}
	t.noteGuesses()
	f.Mission = field.MissionColumns{
		Required: t.text(roleRequired), Service: t.text(roleService), Open: t.text(roleOpen), Close: t.text(roleClose),
	}
	return f, nil
}

func (t *table) text(held role) *field.Column {
	c := t.columns[held]
	if c == nil {
		return nil
	}
	cells := make([]string, len(t.records))
	for i := range t.records {
		cells[i] = t.records[i].cells[held]
	}
	return &field.Column{Heading: c.heading, Unit: c.unit, Cells: cells, Where: func(site int) string { return t.where(t.records[site].place) }}
}

func (t *table) site(r *record) (site op.Site, err error) {
	site.ID = cmp.Or(r.cells[roleID], r.cells[roleName])
	if site.Point, err = t.position(r); err != nil {
		return site, err
	}
	switch reward := r.cells[roleReward]; {
	case reward == "" && r.isEnd():
	case t.columns[roleReward] == nil:
		site.Reward = 1
	case reward == "":
		return site, errors.New("the reward is missing; write 0 if there is none")
	default:
		if site.Reward, err = t.numbers.read(field.Amount, "the reward", reward); err != nil {
			return site, err
		}
	}
	site.Radius, err = t.radius(r.cells[roleRadius])
	return site, err
}

func (r *record) isEnd() bool {
	return field.RoleOf(r.cells[roleID]) != field.NoRole || field.RoleOf(r.cells[roleName]) != field.NoRole
}

func (t *table) position(r *record) (p op.Point, err error) {
	if !t.field.Geographic {
		if p.X, err = t.numbers.read(field.Number, "x", r.cells[roleX]); err == nil {
			p.Y, err = t.numbers.read(field.Number, "y", r.cells[roleY])
		}
		return p, err
	}
	if p.Y, err = readDegrees("the latitude", r.cells[roleY], "NS"); err != nil {
		return p, err
	}
	if p.X, err = readDegrees("the longitude", r.cells[roleX], "EW"); err != nil {
		return p, err
	}
	return p, geo.Check(p)
}

// radius is in metres on a geographic field, where the cell or else the heading may name another unit.
func (t *table) radius(cell string) (float64, error) {
	if cell == "" {
		return 0, nil
	}
	unit := ""
	if t.field.Geographic {
		cell, unit = field.CutUnit(cell)
		unit = cmp.Or(unit, t.columns[roleRadius].unit)
	}
	radius, err := t.numbers.read(field.Amount, "the radius", cell)
	if metres, ok := field.Metres(unit); ok {
		radius = min(radius*metres, op.MaxMagnitude)
	}
	return radius, err
}

// checkUnits refuses headings whose units would be dropped.
func (t *table) checkUnits() error {
	if t.field.Geographic {
		for _, c := range t.columns[roleX : roleY+1] {
			if c != nil && strings.HasPrefix(c.unit, "rad") {
				return fmt.Errorf("%s must be in degrees", field.Quote(c.heading))
			}
		}
		if c := t.columns[roleRadius]; c != nil && c.unit != "" {
			if _, ok := field.Metres(c.unit); !ok {
				return fmt.Errorf("the unit of %s must be m, km, ft, mi or nmi", field.Quote(c.heading))
			}
		}
		return nil
	}
	var first *column
	for _, c := range []*column{t.columns[roleX], t.columns[roleY], t.columns[roleRadius]} {
		switch {
		case c == nil || c.unit == "":
		case strings.HasPrefix(c.unit, "deg") || strings.HasPrefix(c.unit, "lon"):
			return fmt.Errorf("%s is in degrees: call the columns lon and lat", field.Quote(c.heading))
		case first == nil:
			first = c
		case c.unit != first.unit:
			return fmt.Errorf("%s and %s must have the same unit", field.Quote(first.heading), field.Quote(c.heading))
		}
	}
	if t.field.MayBeDegrees = first == nil && t.columns[roleX] != nil; first != nil {
		t.field.Unit, _ = field.Metres(first.unit)
	}
	return nil
}

func (t *table) noteGuesses() {
	if t.numbers.guess != "" {
		t.field.Notef("%s", t.numbers.guess)
	}
	blank := slices.IndexFunc(t.records, func(r record) bool { return r.cells[roleRadius] == "" && !r.isEnd() })
	if t.columns[roleRadius] != nil && blank >= 0 {
		t.field.Notef("a blank radius was read as 0, first at %s", t.where(t.records[blank].place))
	}
}
