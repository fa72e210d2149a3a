package xlsx

import (
	"regexp"
	"strconv"

	"github.com/xuri/excelize/v2"
)

var looksLikeDate = regexp.MustCompile(`\d[-/][\dA-Za-z]|[A-Za-z]{3}[-. ]+\d|\d[. ]+[A-Z][a-z]{2}|\d\.\d+\.\d\d(\d\d)?$`)

// ShownAsDate finds a number like 2.5 that a spreadsheet has turned into a day, which it stores as a count of days.
// The column counts from 0.
func (b *Book) ShownAsDate(row *Row, column int) (shown string, isDate bool) {
	const year1950, year2050 = 18264, 54789
	if column >= len(row.Cells) || len(row.Cells[column]) != len("18264") || b.notDate[row.styles[column]] {
		return "", false
	}
	days, err := strconv.Atoi(row.Cells[column])
	if err != nil || days < year1950 || days > year2050 {
		return "", false
	}
	shown = b.show(days, row.styles[column])
	isDate = looksLikeDate.MatchString(shown)
	b.notDate[row.styles[column]] = !isDate
	return shown, isDate
}

// show formats a number in a workbook of its own, since asking this one for a cell would parse the whole sheet.
// It is empty for a style that cannot be read.
func (b *Book) show(number, styleID int) string {
	const sheet, cell = "Sheet1", "A1"
	style, err := b.file.GetStyle(styleID)
	if err != nil || style.NumFmt == 0 && style.CustomNumFmt == nil {
		return ""
	}
	scratch := excelize.NewFile()
	// A step that fails leaves the number plain.
	if properties, err := b.file.GetWorkbookProps(); err == nil {
		_ = scratch.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: properties.Date1904})
	}
	id, _ := scratch.NewStyle(&excelize.Style{NumFmt: style.NumFmt, CustomNumFmt: style.CustomNumFmt})
	_ = scratch.SetCellValue(sheet, cell, number)
	_ = scratch.SetCellStyle(sheet, cell, cell, id)
	shown, _ := scratch.GetCellValue(sheet, cell)
	return shown
}
