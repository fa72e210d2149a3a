package table

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"orienteer/instances/internal/field"
)

// ReadGPX reads the waypoints of a GPX file. GPX has no place for a reward or a radius, so they come from
// extensions of those names, or from words like "reward: 5" in the description or the comment.
func ReadGPX(text string) (*field.Field, error) {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	r := &gpxReader{attributeReader: newAttributeReader("GPX", field.Line, strings.Count(text, "<wpt")), attributes: map[string]string{}}
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) && len(r.path) == 0 {
			break
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return nil, field.Errorf(syntax.Line, "the XML is broken: %s", syntax.Msg)
		} else if errors.Is(err, io.EOF) {
			return nil, field.Errorf(line, "the XML ends inside %s", field.Quote(r.path[len(r.path)-1]))
		} else if err != nil {
			return nil, field.At(line, err)
		}
		if err := r.take(token, line); err != nil {
			return nil, err
		}
	}
	if len(r.records) == 0 {
		return nil, errors.New("the GPX file has no waypoints; its routes and tracks are not sites")
	}
	return r.finish()
}

type gpxReader struct {
	*attributeReader
	path    []string // the open elements
	content []byte   // the text of the innermost

	line       int // of the waypoint being read
	lat, lon   string
	attributes map[string]string
}

const maxDepth = 100

func (r *gpxReader) take(token xml.Token, line int) error {
	switch t := token.(type) {
	case xml.StartElement:
		r.path, r.content = append(r.path, t.Name.Local), r.content[:0]
		switch {
		case r.path[0] != "gpx":
			return fmt.Errorf("this XML is %s, not GPX", field.Quote(r.path[0]))
		case len(r.path) > maxDepth:
			return field.Errorf(line, "elements are nested more than %d deep", maxDepth)
		case len(r.path) == 2:
			r.begin(t, line)
		}
	case xml.CharData:
		r.content = append(r.content, t...)
	case xml.EndElement:
		if len(r.path) == 0 || r.path[len(r.path)-1] != t.Name.Local {
			return field.Errorf(line, "the XML is broken: %s closes, but is not open", field.Quote(t.Name.Local))
		}
		err := r.end()
		r.path, r.content = r.path[:len(r.path)-1], r.content[:0]
		return err
	}
	return nil
}

func (r *gpxReader) begin(element xml.StartElement, line int) {
	r.line, r.lat, r.lon = line, "", ""
	clear(r.attributes)
	for _, attribute := range element.Attr {
		switch attribute.Name.Local {
		case "lat":
			r.lat = trim(attribute.Value)
		case "lon":
			r.lon = trim(attribute.Value)
		}
	}
}

var describedValue = regexp.MustCompile(
	`(?i)\b(` + strings.Join(append(names[roleReward], names[roleRadius]...), "|") + `)\s*[:=]\s*(\S*[^\s,;.](?: (?:k?m|ft|n?mi)\b)?)`)

func (r *gpxReader) end() error {
	if len(r.path) < 2 || r.path[1] != "wpt" {
		return nil
	}
	switch name := r.path[len(r.path)-1]; {
	case len(r.path) == 2:
		return r.addPoint(r.line, r.lon, r.lat, r.attributes)
	case len(r.path) == 3 && name == "name", r.path[2] == "extensions" && name != "name" && trim(string(r.content)) != "":
		r.attributes[name] = string(r.content)
	case len(r.path) == 3 && (name == "desc" || name == "cmt"):
		for _, match := range describedValue.FindAllStringSubmatch(string(r.content), -1) {
			r.attributes[strings.ToLower(match[1])] = match[2]
		}
	}
	return nil
}
