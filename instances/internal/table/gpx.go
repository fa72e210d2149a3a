package table

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"orienteer/instances/internal/field"
	"orienteer/instances/internal/xmltree"
)

// ReadGPX reads the waypoints of a GPX file. GPX has no place for a reward or a radius, so they come from
// extensions of those names, or from words like "reward: 5" in the description or the comment.
func ReadGPX(text string, choice Choice) (*field.Field, error) {
	if root, err := xmltree.Root(text); err == nil && root != "gpx" {
		return nil, fmt.Errorf("this XML is %s, not GPX", field.Quote(root))
	}
	r := newAttributeReader("GPX", field.Line, strings.Count(text, "<wpt"))
	for point, err := range xmltree.Each(text, "wpt") {
		if err == nil {
			err = r.addPoint(point.Line, trim(point.Attribute("lon")), trim(point.Attribute("lat")), attributesOf(point))
		}
		if err != nil {
			return nil, err
		}
	}
	if len(r.records) == 0 {
		return nil, errors.New("the GPX file has no waypoints; its routes and tracks are not sites")
	}
	return r.finish(choice)
}

var describedValue = regexp.MustCompile(
	`(?i)\b(` + strings.Join(slices.Concat(names[roleReward:roleLongitude]...), "|") + `)\s*[:=]\s*(\S*[^\s,;.](?: (?:k?m|ft|n?mi|s|min|h|[ap]m)\b)?)`)

func attributesOf(point *xmltree.Element) map[string]string {
	attributes := map[string]string{}
	for _, child := range point.Children {
		switch child.Name {
		case "name":
			attributes["name"] = child.Text()
		case "desc", "cmt":
			for _, match := range describedValue.FindAllStringSubmatch(child.Text(), -1) {
				attributes[strings.ToLower(match[1])] = match[2]
			}
		case "extensions":
			child.Walk(func(e *xmltree.Element) bool {
				if e.Children == nil && e.Name != "name" && trim(e.Text()) != "" {
					attributes[e.Name] = e.Text()
				}
				return true
			})
		}
	}
	return attributes
}
