package instances

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"slices"
	"strings"

	"orienteer/instances/internal/columns"
	"orienteer/instances/internal/field"
	"orienteer/instances/internal/table"
	"orienteer/instances/internal/tsplib"
)

var errNoColumns = errors.New("this instance has no named columns for --reward-column or --id-column to choose from")

// parse hands a file to the reader that its content calls for.
func parse(data []byte, choice table.Choice) (*field.Field, error) {
	data, err := gunzip(data)
	if err != nil {
		return nil, err
	}
	switch {
	case isArchive(data):
		return nil, errors.New("this is a zip archive: orienteer import adds the instances in it")
	case isZip(data) && bytes.Contains(data[:min(len(data), 128)], []byte("opendocument")):
		return nil, errors.New("this is an OpenDocument file: save it as .xlsx or .csv")
	case isZip(data):
		return table.ReadWorkbook(data, choice)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, errors.New("this is an old .xls workbook, or one with a password: save it as plain .xlsx or .csv")
	}
	text, note, err := field.Decode(data)
	if err != nil {
		return nil, err
	}
	f, err := parseText(text, choice)
	if err == nil && note != "" {
		f.Notes = append(f.Notes, note)
	}
	return f, err
}

func parseText(text string, choice table.Choice) (*field.Field, error) {
	switch trimmed := strings.TrimSpace(text); {
	case trimmed == "":
		return nil, errors.New("the file is empty")
	case trimmed[0] == '{', strings.Contains(trimmed[:min(len(trimmed), 500)], `"FeatureCollection"`):
		return table.ReadGeoJSON(text, choice)
	case trimmed[0] == '<':
		return table.ReadGPX(text, choice)
	case choice != table.Choice{} && (tsplib.Recognises(text) || columns.Recognises(text)):
		return nil, errNoColumns
	case tsplib.Recognises(text):
		return tsplib.Read(text)
	case columns.Recognises(text):
		return columns.Read(text)
	}
	return table.ReadDelimited(text, choice)
}

// gunzip passes other data through. TSPLIB is distributed in this form.
func gunzip(data []byte) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		return data, nil
	}
	reader, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = readAll(reader)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot unpack: %w", err)
	}
	return data, nil
}

func isZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

func isArchive(data []byte) bool {
	if !isZip(data) {
		return false
	}
	archive, _ := zip.NewReader(bytes.NewReader(data), int64(len(data))) // nil if damaged
	return archive != nil && !isDocument(archive)
}

// isDocument tells a spreadsheet, which is a zip too, from an archive of files.
func isDocument(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "[Content_Types].xml" || f.Name == "mimetype" })
}
