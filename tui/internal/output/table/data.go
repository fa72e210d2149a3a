package table

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"orienteer/tui/internal/output/export"
)

// dataVersion is the version of the JSON tables.
const dataVersion = 1

// Data is a table for programs, with numbers in full.
type Data struct {
	Keys []string
	Rows [][]any // strings, numbers, and nil for what is absent
}

func (d Data) writeCSV(w io.Writer) error {
	records := [][]string{d.Keys}
	for _, row := range d.Rows {
		record := make([]string, len(row))
		for i, value := range row {
			switch value := value.(type) {
			case nil:
			case string:
				record[i] = export.Cell(value)
			case float64:
				record[i] = strconv.FormatFloat(value, 'f', -1, 64)
			default:
				record[i] = fmt.Sprint(value)
			}
		}
		records = append(records, record)
	}
	return csv.NewWriter(w).WriteAll(records)
}

func (d Data) writeJSON(w io.Writer) error {
	rows := make([]object, len(d.Rows))
	for i, row := range d.Rows {
		rows[i] = object{d.Keys, row}
	}
	return export.JSON(w, object{[]string{"version", "rows"}, []any{dataVersion, rows}})
}

// object is a JSON object that keeps its keys in order.
type object struct {
	keys   []string
	values []any
}

func (o object) MarshalJSON() ([]byte, error) {
	text := []byte("{")
	for i, key := range o.keys {
		value, err := json.Marshal(o.values[i])
		if err != nil {
			return nil, err
		}
		if i > 0 {
			text = append(text, ',')
		}
		text = fmt.Appendf(text, "%q:%s", key, value)
	}
	return append(text, '}'), nil
}
