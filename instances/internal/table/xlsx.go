package table

import (
	"fmt"

	"orienteer/instances/internal/field"
	"orienteer/instances/internal/xlsx"
)

// ReadWorkbook reads the first visible sheet of an .xlsx file that has a header.
func ReadWorkbook(data []byte, choice Choice) (f *field.Field, err error) {
	err = withBook(data, func(book *xlsx.Book) error {
		f, err = readSheets(book, choice)
		return err
	})
	return f, err
}

func withBook(data []byte, read func(*xlsx.Book) error) (err error) {
	defer func() {
		if fault := recover(); fault != nil { // see xlsx.Open
			err = fmt.Errorf("the workbook is damaged: %v", fault)
		}
	}()
	book, err := xlsx.Open(data)
	if err != nil {
		return err
	}
	return read(book)
}

func readSheets(book *xlsx.Book, choice Choice) (f *field.Field, err error) {
	var search headerSearch
	var withSites []string
	for _, each := range book.Sheets {
		rows, err := sheet{book, each}.read(&search, choice, f == nil)
		if err == nil && rows != nil && f == nil {
			f, err = rows.finish()
		}
		if err != nil {
			return nil, err
		}
		if rows != nil {
			withSites = append(withSites, each.Name)
		}
	}
	if f == nil {
		return nil, search.failure()
	}
	if len(withSites) > 1 {
		f.Notef("only the sheet %s was read, not %s", field.Quote(withSites[0]), field.List(withSites[1:]))
	}
	return f, nil
}

type sheet struct {
	book *xlsx.Book
	xlsx.Sheet
}

func (s sheet) where(row int) string {
	return fmt.Sprintf("sheet %s, row %d", field.Quote(s.Name), row)
}

// read returns nil for a sheet without a header. Unless whole, it stops at the header.
func (s sheet) read(search *headerSearch, choice Choice, whole bool) (reader *rowReader, err error) {
	last := 0
	for row, err := range s.book.Rows(s.Sheet) {
		if err != nil {
			return nil, err
		}
		if reader == nil && row.Number > maxTitleRows || reader != nil && !whole {
			break
		}
		for i, cell := range row.Cells {
			row.Cells[i] = trim(cell)
		}
		if reader != nil {
			reader.afterBlank = reader.afterBlank || row.Number > last+1
			if err = s.applyFormats(reader.columns, row); err == nil {
				err = reader.addRow(row.Number, row.Cells)
			}
		} else if h := search.try(row.Cells, s.where(row.Number)); h != nil {
			t := newTable("Excel", s.where)
			t.numbers.typed = true
			reader, err = newRowReader(t, h, row.Number, choice)
		}
		if err != nil {
			return nil, err
		}
		last = row.Number
	}
	return reader, nil
}

// applyFormats writes out the times, and refuses a number like 2.5 that a spreadsheet has turned into a day.
func (s sheet) applyFormats(chosen columns, row *xlsx.Row) error {
	for held, c := range chosen {
		if c == nil || s.book.Format(row, c.index) < xlsx.Date || role(held) < roleX {
			continue
		}
		row.Cells[c.index] = s.book.Shown(row, c.index)
		if role(held) < roleRequired {
			return fmt.Errorf("%s: %s is the date %s, not a number", s.where(row.Number), field.Quote(c.heading), field.Quote(row.Cells[c.index]))
		}
	}
	return nil
}
