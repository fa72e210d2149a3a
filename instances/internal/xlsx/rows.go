package xlsx

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"orienteer/instances/internal/field"
	"orienteer/instances/internal/xmltree"
)

// Row holds the cells up to the last that has a value or a formula. Numbers have all their digits, whatever is shown.
type Row struct {
	Number int // from 1
	Cells  []string
	styles []int
}

// holdsText stands for the style of a cell that holds no number.
const holdsText = -1

// Rows yields the rows that the sheet stores, which leaves out most blank ones. Each overwrites the last.
// An error ends them.
func (b *Book) Rows(sheet Sheet) iter.Seq2[*Row, error] {
	return func(yield func(*Row, error) bool) {
		if err := b.eachRow(sheet, func(row *Row) bool { return yield(row, nil) }); err != nil {
			yield(nil, damaged(fmt.Errorf("sheet %s: %w", field.Quote(sheet.Name), err)))
		}
	}
}

func (b *Book) eachRow(sheet Sheet, visit func(*Row) bool) error {
	if len(b.content(sheet.part)) == 0 {
		return errors.New("its cells are missing")
	}
	row := new(Row)
	for stored, err := range b.each(sheet.part, "row") {
		if err != nil {
			return err
		}
		if err := b.readRow(stored, row); err != nil {
			return fmt.Errorf("row %d: %w", row.Number, err)
		}
		if !visit(row) {
			break
		}
	}
	return nil
}

// readRow follows the row before it, since rows and cells need not state their places.
func (b *Book) readRow(stored *xmltree.Element, row *Row) error {
	row.Number, row.Cells, row.styles = row.Number+1, row.Cells[:0], row.styles[:0]
	if stated, _ := strconv.Atoi(stored.Attribute("r")); stated > 0 {
		row.Number = stated
	}
	if row.Number > excelize.TotalRows {
		return errors.New("no sheet is that long")
	}
	column := 0
	for _, cell := range stored.Children {
		if cell.Name != "c" {
			continue
		}
		if column = columnOf(cell.Attribute("r"), column+1); column < 1 || column > excelize.MaxColumns {
			return errors.New("a cell is in no column")
		}
		style := 0
		if stated := cell.Attribute("s"); stated != "" {
			style, _ = strconv.Atoi(stated) // or else it has none
		}
		if kind := cell.Attribute("t"); kind != "" && kind != "n" {
			style = holdsText
		}
		value, filled, err := b.readCell(cell)
		if err != nil {
			return err
		}
		if filled {
			for len(row.Cells) < column {
				row.Cells, row.styles = append(row.Cells, ""), append(row.styles, holdsText)
			}
			row.Cells[column-1], row.styles[column-1] = value, style
		}
	}
	return nil
}

// columnOf counts from 1 for a reference such as B7, and is out of range for a bad one.
func columnOf(reference string, otherwise int) (column int) {
	if reference == "" {
		return otherwise
	}
	for _, r := range reference {
		if letter := r | 0x20; 'a' <= letter && letter <= 'z' && column <= excelize.MaxColumns {
			column = 26*column + int(letter-'a') + 1
		} else if r != '$' {
			break
		}
	}
	return column
}

func (b *Book) readCell(cell *xmltree.Element) (value string, filled bool, err error) {
	if value = cell.Child("v").Text(); value == "" {
		value = richText(cell.Child("is"))
	} else if cell.Attribute("t") == "s" {
		index, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || index < 0 || index >= len(b.strings) {
			return "", false, errors.New("the text of a cell is missing")
		}
		value = b.strings[index]
	}
	return value, value != "" || cell.Child("f") != nil, nil
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// richText joins the runs of a string, without the phonetic guides that Japanese ones carry.
func richText(item *xmltree.Element) string {
	var runs []string
	item.Walk(func(e *xmltree.Element) bool {
		if e.Name == "t" {
			runs = append(runs, e.Text())
		}
		return e.Name == "r"
	})
	text := strings.Join(runs, "")
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16) // the pattern has only digits
		return string(rune(code))
	})
}
