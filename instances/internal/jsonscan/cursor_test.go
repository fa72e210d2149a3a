package jsonscan_test

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"orienteer/instances/internal/jsonscan"
)

// walk builds what encoding/json does, and checks on the way that taking a value whole ends at the same place.
func walk(t *testing.T, c *jsonscan.Cursor) any {
	skipped := *c
	whole := skipped.Take()
	defer func() {
		if *c != skipped {
			t.Errorf("%s was taken up to %+v, but walked up to %+v", whole, skipped, *c)
		}
	}()
	switch c.Kind() {
	case jsonscan.Object:
		members := map[string]any{}
		for key := range c.Members() {
			members[key] = walk(t, c)
		}
		return members
	case jsonscan.Array:
		elements := []any{}
		for range c.Elements() {
			elements = append(elements, walk(t, c))
		}
		return elements
	case jsonscan.Number:
		return json.Number(c.Take())
	case jsonscan.Bool:
		return c.Take() == "true"
	case jsonscan.String:
		return c.Take()
	}
	c.Take()
	return nil
}

func TestEverySlipIsReadOrRefusedAsEncodingJSONDoes(t *testing.T) {
	const document = `{"a\u0062": [1, -2.5e3,{}, [ ], "]\"}\\"],` + "\n\t" + `"": {"b":null, "c" : true}}1{"d":false}"e"`
	for at := range document {
		edits := []string{document[:at]}
		for _, slip := range []string{"", "{", "}", "[", "]", `"`, `\`, ",", ":", " ", "7"} {
			edits = append(edits, document[:at]+slip+document[at+1:], document[:at]+slip+document[at:])
		}
		for _, edited := range edits {
			var got, want []any
			c, err := jsonscan.New(edited)
			for err == nil && c.Kind() != jsonscan.Nothing {
				got = append(got, walk(t, c))
			}
			decoder := json.NewDecoder(strings.NewReader(edited))
			decoder.UseNumber()
			var refusal error
			for refusal == nil && strings.TrimSpace(edited[decoder.InputOffset():]) != "" {
				want = append(want, nil)
				refusal = decoder.Decode(&want[len(want)-1])
			}
			if (err == nil) != (refusal == nil) || err == nil && !reflect.DeepEqual(got, want) {
				t.Errorf("%s\n got %v, %v\nwant %v, %v", edited, got, err, want, refusal)
			}
		}
	}
}
