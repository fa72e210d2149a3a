package table

import (
	"fmt"
	"maps"
	"slices"

	"orienteer/instances/internal/field"
)

// attributeReader fills a table from points that each name their own attributes.
type attributeReader struct {
	*table
	indices map[string]int // a number for each heading
	values  []attribute
}

type attribute struct {
	record, heading int
	text            string
}

// newAttributeReader makes room for about so many points.
func newAttributeReader(format string, where func(int) string, points int) *attributeReader {
	t := newTable(format, where)
	t.records = make([]record, 0, min(points, field.MaxSites))
	t.field.Geographic, t.numbers.typed = true, true
	return &attributeReader{table: t, indices: map[string]int{}, values: make([]attribute, 0, 2*cap(t.records))}
}

func (r *attributeReader) addPoint(place int, x, y string, attributes map[string]string) error {
	for heading, text := range attributes {
		index, known := r.indices[heading]
		if !known {
			index = len(r.indices)
			r.indices[heading] = index
		}
		r.values = append(r.values, attribute{len(r.records), index, trim(text)})
	}
	if len(r.indices) > maxColumns {
		return r.at(place, fmt.Errorf("more than %d attributes, which is the limit", maxColumns))
	}
	rec := record{place: place}
	rec.cells[roleX], rec.cells[roleY] = x, y
	return r.add(rec)
}

func (r *attributeReader) finish(choice Choice) (f *field.Field, err error) {
	headings := slices.Sorted(maps.Keys(r.indices))
	h := newHeader(headings)
	for _, position := range []role{roleX, roleY, roleLongitude, roleLatitude} {
		h.candidates[position] = nil // the geometry has the position
	}
	if r.columns, err = h.choose(choice); err != nil {
		return nil, err
	}
	roles := map[int]role{}
	for held, c := range r.columns {
		if c != nil {
			roles[r.indices[c.heading]] = role(held)
		}
	}
	for _, value := range r.values {
		if held, used := roles[value.heading]; used {
			r.records[value.record].cells[held] = value.text
		}
	}
	for i, heading := range headings {
		if !r.columns.uses(i) {
			r.unused = append(r.unused, heading)
		}
	}
	return r.table.finish()
}
