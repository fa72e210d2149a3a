package table

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"orienteer/instances/internal/field"
	"orienteer/instances/internal/xmlscan"
)

// ReadGPX reads the waypoints of a GPX file. GPX has no place for a reward or a radius, so they come from
// extensions of those names, or from words like "reward: 5" in the description or the comment.
func ReadGPX(text string, choice Choice) (*field.Field, error) {
	scanner := xmlscan.New(text)
	r := &gpxReader{attributeReader: newAttributeReader("GPX", field.Line, strings.Count(text, "<wpt")), attributes: map[string]string{}}
	for scanner.Next() {
		if err := r.take(scanner); err != nil {
			return nil, err
		}
	}
	if err := scanner.Err(); err != nil {
		return nil, err
	}
	if len(r.records) == 0 {
		return nil, errors.New("the GPX file has no waypoints; its routes and tracks are not sites")
	}
	return r.finish(choice)
}

type gpxReader struct {
	*attributeReader
	path    []string // the open elements
	content []byte   // the text of the innermost

	line       int // of the waypoint being read
	lat, lon   string
	attributes map[string]string
}

func (r *gpxReader) take(token *xmlscan.Scanner) error {
	switch token.Kind {
	case xmlscan.Start:
		r.path, r.content = append(r.path, token.Value), r.content[:0]
		if r.path[0] != "gpx" {
			return fmt.Errorf("this XML is %s, not GPX", field.Quote(r.path[0]))
		}
		if len(r.path) == 2 {
			r.line, r.lat, r.lon = token.Line(), trim(token.Attribute("lat")), trim(token.Attribute("lon"))
			clear(r.attributes)
		}
	case xmlscan.Text:
		r.content = append(r.content, token.Value...)
	case xmlscan.End:
		err := r.end()
		r.path, r.content = r.path[:len(r.path)-1], r.content[:0]
		return err
	}
	return nil
}

var describedValue = regexp.MustCompile(
	`(?i)\b(` + strings.Join(slices.Concat(names[roleReward:roleLongitude]...), "|") + `)\s*[:=]\s*(\S*[^\s,;.](?: (?:k?m|ft|n?mi|s|min|h|[ap]m)\b)?)`)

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
