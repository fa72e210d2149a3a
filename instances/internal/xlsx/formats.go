package xlsx

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Format is what a cell's style makes of its number. Dates and times are stored as counts of days.
type Format int

// The formats.
const (
	General Format = iota // also of a cell that holds text
	Styled                // a number with its own look, such as 007
	Date                  // with a time of day or not
	Time                  // a time of day, or a length of time
)

// Format is that of the cell in a column, counted from 0.
func (b *Book) Format(row *Row, column int) Format {
	if column >= len(row.Cells) || row.styles[column] == holdsText {
		return General
	}
	id := row.styles[column]
	format, known := b.formats[id]
	if !known {
		if style, err := b.file.GetStyle(id); err == nil {
			format = formatOf(style)
		}
		b.formats[id] = format
	}
	return format
}

// literals are the parts of a format's code that say nothing of the number: text, padding, colours and locales.
var literals = regexp.MustCompile(`"[^"]*"|[\\_*].|general|\[(?:[^\]hms][^\]]*|[hms]+[^\]hms][^\]]*)\]`)

// formatOf follows ECMA-376, part 1, 18.8.30, which also numbers the formats of East Asian and Thai locales.
func formatOf(style *excelize.Style) Format {
	if style.CustomNumFmt != nil {
		code := strings.ToLower(*style.CustomNumFmt)
		switch bare := literals.ReplaceAllString(code, ""); {
		case code == "general" || code == "@":
			return General
		case strings.ContainsAny(bare, "#?") || !strings.ContainsAny(bare, "ydmhs"):
			return Styled
		case strings.ContainsAny(bare, "yd") || !strings.ContainsAny(bare, "hs"):
			return Date
		}
		return Time
	}
	within := func(first, last int) bool { return first <= style.NumFmt && style.NumFmt <= last }
	switch {
	case style.NumFmt == 0 || style.NumFmt == 49:
		return General
	case within(18, 21), within(32, 33), within(45, 47), within(75, 76), within(78, 80):
		return Time
	case within(14, 22), within(27, 36), within(50, 58), within(71, 81):
		return Date
	}
	return Styled
}

// Shown is a cell as the sheet shows it, but a Time is always written as 9:30:00.
func (b *Book) Shown(row *Row, column int) string {
	format := b.Format(row, column)
	number, err := strconv.ParseFloat(row.Cells[column], 64)
	switch {
	case err != nil || row.styles[column] == holdsText:
		return row.Cells[column]
	case format == General:
		// A sheet shows 15 digits, and neither the 7.0 nor the 1E3 that some programs store.
		number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
		return strconv.FormatFloat(number, 'f', -1, 64)
	case format == Time && number >= 0:
		const year1950 = 18264
		if number > year1950 { // the style hides a date
			_, number = math.Modf(number)
		}
		seconds := int(math.Round(number * 24 * 3600))
		return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	return b.styled(number, row.styles[column])
}

// styled formats a number in a workbook of its own, since asking this one for a cell would parse the whole sheet.
// A step that fails leaves the number plain.
func (b *Book) styled(number float64, styleID int) string {
	const sheet, cell = "Sheet1", "A1"
	if b.scratch == nil {
		b.scratch, b.scratchStyle = excelize.NewFile(), -1
		if properties, err := b.file.GetWorkbookProps(); err == nil {
			_ = b.scratch.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: properties.Date1904})
		}
	}
	_ = b.scratch.SetCellValue(sheet, cell, number)
	if b.scratchStyle != styleID {
		style, _ := b.file.GetStyle(styleID) // Format has read it
		id, _ := b.scratch.NewStyle(&excelize.Style{NumFmt: style.NumFmt, CustomNumFmt: style.CustomNumFmt})
		_ = b.scratch.SetCellStyle(sheet, cell, cell, id)
		b.scratchStyle = styleID
	}
	shown, _ := b.scratch.GetCellValue(sheet, cell)
	return strings.TrimSpace(shown)
}
