package table

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"orienteer/instances/internal/field"
)

// rowReader fills a table from the rows under a header.
type rowReader struct {
	*table
	header      *header
	filled      []bool // for each column, whether any site has a value in it
	afterBlank  bool   // no site has come since a blank row
	skipped     []int  // places of rows that hold no site
	endsInTotal bool   // the last record is labelled like a row of totals
}

func newRowReader(t *table, h *header, place int, choice Choice) (*rowReader, error) {
	var err error
	if t.columns, err = h.choose(choice); err != nil {
		return nil, t.at(place, err)
	}
	t.field.Geographic = h.geographic()
	return &rowReader{table: t, header: h, filled: make([]bool, len(h.headings))}, nil
}

// addRow takes trimmed cells, which it does not keep.
func (r *rowReader) addRow(place int, cells []string) error {
	if cells = withoutBlankEnd(cells); len(cells) == 0 {
		r.afterBlank = true
		return nil
	}
	rec := record{place: place}
	for role, c := range r.columns {
		if c != nil && c.index < len(cells) {
			rec.cells[role] = cells[c.index]
		}
	}
	switch {
	case rec.cells[roleX] == r.columns[roleX].heading && rec.cells[roleY] == r.columns[roleY].heading:
		return nil // the header again, where files were joined
	case r.isRemark(&rec, cells):
		r.skipped = append(r.skipped, place)
		return nil
	case len(cells) > len(r.filled):
		return r.at(place, fmt.Errorf("%d values stand under a header of %d; a value that holds the separator needs quotes",
			len(cells), len(r.filled)))
	}
	for i, cell := range cells {
		r.filled[i] = r.filled[i] || cell != ""
	}
	r.afterBlank, r.endsInTotal = false, isTotal(cells[firstFilled(cells)])
	return r.add(rec)
}

func withoutBlankEnd(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func firstFilled(cells []string) int {
	return slices.IndexFunc(cells, func(cell string) bool { return cell != "" })
}

func isTotal(label string) bool {
	label = strings.TrimSuffix(label, ":")
	return slices.ContainsFunc([]string{"total", "totals", "sum", "grand total"}, func(word string) bool { return strings.EqualFold(label, word) })
}

// isRemark is true of a comment, a row of totals without a position, a footnote after a blank row,
// and a row with nothing in the columns that are used.
func (r *rowReader) isRemark(rec *record, cells []string) bool {
	hasDigit := func(s string) bool { return strings.ContainsAny(s, "0123456789") }
	first := firstFilled(cells)
	switch word := cells[first]; {
	case word[0] == '#' && (!hasDigit(rec.cells[roleX]) || !hasDigit(rec.cells[roleY]) || strings.HasPrefix(word, "# ")):
		return !isSpreadsheetError(word)
	case rec.cells[roleX] != "" && rec.cells[roleY] != "":
		return false
	case isTotal(word), rec.cells == record{}.cells:
		return true
	default:
		return r.afterBlank && first == len(cells)-1 && !field.IsNumber(word) && !rec.isEnd()
	}
}

// isSpreadsheetError is true of #N/A, #REF!, #NAME? and their kin.
func isSpreadsheetError(cell string) bool {
	return cell == "#N/A" || cell == strings.ToUpper(cell) && strings.ContainsAny(cell[len(cell)-1:], "!?")
}

// settleTotal drops the last record if it adds up a column. Otherwise it may be a place called Total.
func (r *rowReader) settleTotal() {
	last := len(r.records) - 1
	style := r.numbers
	style.learn(r.records, r.field.Geographic)
	addsUp := func(held role) bool {
		sum := 0.0
		for _, rec := range r.records[:last] {
			v, _ := style.read(field.Number, "", rec.cells[held]) // a bad value is reported later
			sum += v
		}
		total, err := style.read(field.Number, "", r.records[last].cells[held])
		return err == nil && sum != 0 && math.Abs(total-sum) <= 1e-3*math.Abs(sum)
	}
	if place := r.records[last].place; last >= 2 && slices.ContainsFunc([]role{roleX, roleY, roleReward}, addsUp) {
		r.records, r.skipped = r.records[:last], append(r.skipped, place)
	} else {
		r.field.Notef("%s was read as a site, since it is not the sum of the rows above", r.where(place))
	}
}

func (r *rowReader) finish() (*field.Field, error) {
	for i, heading := range r.header.headings {
		if heading == "" && r.filled[i] {
			heading = fmt.Sprintf("column %d", i+1)
		}
		if heading != "" && !r.columns.uses(i) {
			r.unused = append(r.unused, heading)
		}
	}
	if r.endsInTotal {
		r.settleTotal()
	}
	switch count := len(r.skipped); {
	case count == 1:
		r.field.Notef("%s was skipped as a remark", r.where(r.skipped[0]))
	case count > 1:
		r.field.Notef("%s and %d more were skipped as remarks", r.where(r.skipped[0]), count-1)
	}
	return r.table.finish()
}
