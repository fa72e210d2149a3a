package table

import (
	"fmt"
	"testing"

	"github.com/xuri/excelize/v2"

	"orienteer/instances/internal/field"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// workbook gives the cells of a range a built-in number format.
func workbook(format int, from, to string, rows ...[]any) []byte {
	book := excelize.NewFile()
	for i, row := range rows {
		must(0, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	must(0, book.SetCellStyle("Sheet1", from, to, must(book.NewStyle(&excelize.Style{NumFmt: format}))))
	return must(book.WriteToBuffer()).Bytes()
}

func TestMissionColumnsKeepTheirTextAndUnit(t *testing.T) {
	for name, f := range map[string]*field.Field{
		"CSV": must(ReadDelimited("x,y,Mandatory,Visit (min),Opens,due date\n1,2,1,45,9:30:00,14:00:00\n", Choice{})),
		"Excel": must(ReadWorkbook(workbook(20, "E2", "F2", []any{"x", "y", "required", "service_min", "open", "close"},
			[]any{1, 2, true, 45, 9.5 / 24, 14.0 / 24}), Choice{}, new(field.Allowance))),
	} {
		m := f.Mission
		if got := fmt.Sprint(m.Required.Cells, m.Service.Cells, m.Open.Cells, m.Close.Cells); got != "[1] [45] [9:30:00] [14:00:00]" || m.Service.Unit != "min" {
			t.Errorf("%s gives %s in %q", name, got, m.Service.Unit)
		}
	}
}

func TestAGridIsReadInEachFormOfTable(t *testing.T) {
	for want, data := range map[string]string{
		`[["" "a" "b"] ["a" "0" "1.5"] ["b" "2"]]`:      ",a,b\n\na,0,1.5\nb,2,\n",
		`[["to" "a, b"] ["a, b" "1,5"]]`:                "# minutes\nto;a, b\na, b;1,5\n",
		`[["a" "b c"] ["a" "0" "1.5"] ["b c" "2" "0"]]`: "   a  \"b c\"\na  0  1.5\n\"b c\" 2 0\n",
		`[["" "7"] ["7" "0:45:00" "1.5"]]`:              string(workbook(46, "B2", "B2", []any{nil, 7}, []any{7, 45.0 / 1440, 1.5})),
	} {
		g := must(ReadGrid([]byte(data)))
		if got := fmt.Sprintf("%q", g.Rows); got != want || must(g.Amount("", g.Rows[1][len(g.Rows[1])-1])) != 1.5 {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
