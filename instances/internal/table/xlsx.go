package table

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"orienteer/instances/internal/field"
)

// ReadWorkbook reads the first visible sheet of an .xlsx file that has a header.
func ReadWorkbook(data []byte) (f *field.Field, err error) {
	defer func() {
		if fault := recover(); fault != nil { // excelize trusts the indices in a file
			f, err = nil, fmt.Errorf("the workbook is damaged: %v", fault)
		}
	}()
	// Raw values have all their digits, whatever the cell shows. Equal limits keep it from using temporary files.
	options := excelize.Options{RawCellValue: true, UnzipSizeLimit: field.MaxBytes, UnzipXMLSizeLimit: field.MaxBytes}
	book, err := excelize.OpenReader(bytes.NewReader(data), options)
	if err != nil {
		return nil, fmt.Errorf("the workbook cannot be read: %w", err)
	}
	defer func() { _ = book.Close() }()
	checked := make(chan error, 1)
	go func() { checked <- checkSheets(book) }()
	f, err = readSheets(book)
	if damage := <-checked; damage != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", damage)
	}
	return f, err
}

// checkSheets finds broken XML, which excelize takes for the end of a sheet.
func checkSheets(book *excelize.File) (err error) {
	book.Pkg.Range(func(key, value any) bool {
		name, _ := key.(string)
		if content, _ := value.([]byte); strings.HasPrefix(name, "xl/worksheets/") && strings.HasSuffix(name, ".xml") {
			decoder := xml.NewDecoder(bytes.NewReader(content))
			decoder.CharsetReader = book.CharsetReader
			for err == nil {
				_, err = decoder.Token()
			}
		}
		if errors.Is(err, io.EOF) {
			err = nil
		}
		return err == nil
	})
	return err
}

func readSheets(book *excelize.File) (*field.Field, error) {
	var f *field.Field
	var search headerSearch
	var withSites []string
	mayHoldDates := hasDateStyle(book)
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		s := sheet{book: book, name: name, mayHoldDates: mayHoldDates}
		rows, err := s.read(&search, f == nil)
		if err == nil && rows != nil && f == nil {
			f, err = rows.finish()
		}
		if err != nil {
			return nil, err
		}
		if rows != nil {
			withSites = append(withSites, name)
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
	book         *excelize.File
	name         string
	mayHoldDates bool // looking for them doubles the time
}

func (s sheet) where(row int) string {
	return fmt.Sprintf("sheet %s, row %d", field.Quote(s.name), row)
}

// read returns nil for a sheet without a header. Unless whole, it stops at the header.
func (s sheet) read(search *headerSearch, whole bool) (reader *rowReader, err error) {
	rows, err := s.book.Rows(s.name)
	if err != nil {
		return nil, fmt.Errorf("sheet %s cannot be read: %w", field.Quote(s.name), err)
	}
	defer func() { _ = rows.Close() }()
	for row := 1; rows.Next() && (reader != nil && whole || reader == nil && row <= maxTitleRows); row++ {
		cells, err := rows.Columns()
		if err != nil || row > excelize.TotalRows {
			return nil, fmt.Errorf("%s: the workbook is damaged", s.where(row))
		}
		for i, cell := range cells {
			cells[i] = trim(cell)
		}
		if reader != nil {
			if err = s.refuseDates(reader.columns, row, cells); err == nil {
				err = reader.addRow(row, cells)
			}
		} else if h := search.try(cells, s.where(row)); h != nil {
			t := newTable("Excel", s.where)
			t.numbers.typed = true
			reader, err = newRowReader(t, h, row)
		}
		if err != nil {
			return nil, err
		}
	}
	return reader, rows.Error()
}

func hasDateStyle(book *excelize.File) bool {
	const firstDate, plainText = 14, 49 // among the built-in number formats
	for id := 0; ; id++ {
		style, err := book.GetStyle(id)
		if err != nil {
			return false // there are no more
		}
		if style.CustomNumFmt != nil || style.NumFmt >= firstDate && style.NumFmt != plainText {
			return true
		}
	}
}

var shownAsDate = regexp.MustCompile(`\d[-/][\dA-Za-z]|[A-Za-z]{3}[-. ]+\d|\d[. ]+[A-Z][a-z]{2}|\d\.\d+\.\d\d(\d\d)?$`)

// refuseDates finds numbers like 2.5 that a spreadsheet has turned into a day, which it stores as a count of days.
func (s sheet) refuseDates(chosen columns, row int, cells []string) error {
	const year1950, year2050 = 18264, 54789
	for _, c := range chosen[roleX:] {
		if !s.mayHoldDates || c == nil || c.index >= len(cells) || len(cells[c.index]) != len("18264") {
			continue
		}
		if days, err := strconv.Atoi(cells[c.index]); err != nil || days < year1950 || days > year2050 {
			continue
		}
		cell, _ := excelize.CoordinatesToCellName(c.index+1, row) // the cell was just read
		shown, err := s.book.GetCellValue(s.name, cell, excelize.Options{})
		if err == nil && shownAsDate.MatchString(shown) {
			return fmt.Errorf("%s: %s is the date %s, not a number", s.where(row), field.Quote(c.heading), field.Quote(shown))
		}
	}
	return nil
}
