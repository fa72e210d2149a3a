package table

import (
	"encoding/json"
	"errors"
	"io"
	"strings"

	"github.com/tidwall/gjson"

	"orienteer/instances/internal/field"
)

// jsonText is a file that encoding/json has checked. Gjson walks it in place, and keeps the offset of each value.
type jsonText string

func (text jsonText) line(offset int) int { return 1 + strings.Count(string(text[:offset]), "\n") }

// values are those that follow one another in the file. Most files have one.
func (text jsonText) values() (values []gjson.Result, err error) {
	for decoder, raw := json.NewDecoder(strings.NewReader(string(text))), json.RawMessage(nil); len(values) <= field.MaxSites; {
		err = decoder.Decode(&raw)
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return nil, field.Errorf(text.line(max(0, min(int(syntax.Offset), len(text))-1)), "the JSON is broken: %w", err)
		} else if errors.Is(err, io.EOF) {
			return values, nil
		} else if err != nil {
			return nil, field.Errorf(text.line(len(text)-1), "the JSON ends too early")
		}
		end := int(decoder.InputOffset())
		value := gjson.Parse(string(text[end-len(raw) : end]))
		value.Index = end - len(raw)
		values = append(values, value)
	}
	return nil, field.ErrTooManySites
}

// member finds a key of an object, in any letter case.
func member(object gjson.Result, name string) (found gjson.Result) {
	for key, value := range object.ForEach {
		if strings.EqualFold(key.Str, name) {
			return value
		}
	}
	return found
}

// cellOf is the content of a string, nothing for null, and the JSON of any other value.
func cellOf(value gjson.Result) string {
	if value.Type == gjson.String || value.Type == gjson.Null {
		return value.Str
	}
	return value.Raw
}
