package table

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"orienteer/instances/internal/field"
)

// geoObject is a feature collection, a feature or a geometry.
type geoObject struct {
	Type       string
	Features   []geoObject
	ID         any
	Properties map[string]any
	Geometry   *struct {
		Type        string
		Coordinates []any
	}
	CRS *struct{ Properties struct{ Name string } }
	// Planar marks the program's own output for sites that are not on Earth.
	Planar bool
}

// ReadGeoJSON reads the points of a feature collection, or of features that follow one another.
func ReadGeoJSON(text string) (*field.Field, error) {
	root, err := decodeGeoJSON(text)
	if err != nil {
		return nil, err
	}
	if err := checkCRS(root); err != nil {
		return nil, err
	}
	r := newAttributeReader("GeoJSON", func(feature int) string { return locateFeature(text, feature) })
	r.field.Geographic = !root.Planar
	attributes, others := map[string]string{}, 0
	for i, feature := range root.Features {
		position, isPoint := feature.point()
		if !isPoint {
			others++
			continue
		}
		if len(position) < 2 || len(position) > 4 {
			return nil, r.at(i, fmt.Errorf("a point needs a longitude and a latitude, but has %d coordinates", len(position)))
		}
		feature.attributes(attributes)
		if err := r.addPoint(i, jsonText(position[0]), jsonText(position[1]), attributes); err != nil {
			return nil, err
		}
	}
	if others > 0 && others == len(root.Features) {
		return nil, errors.New("none of the features is a point")
	}
	if others > 0 {
		r.field.Notef("features left out because they are not single points: %d", others)
	}
	return r.finish()
}

func decodeGeoJSON(text string) (root geoObject, err error) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	for count := 0; ; count++ {
		var next geoObject
		start := decoder.InputOffset()
		switch err := decoder.Decode(&next); {
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return root, jsonError(text, start, err)
		case strings.EqualFold(next.Type, "Feature") && root.Type == "":
			root.Features = append(root.Features, next)
		case strings.EqualFold(next.Type, "FeatureCollection") && count == 0:
			root = next
		case count == 0:
			return root, errors.New("this JSON is not a GeoJSON FeatureCollection")
		default:
			return root, field.Errorf(lineAt(text, decoder.InputOffset()), "more JSON follows the features")
		}
	}
}

func jsonError(text string, start int64, err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return field.Errorf(lineAt(text, syntax.Offset), "the JSON is broken: %w", err)
	}
	if misfit, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return field.Errorf(lineAt(text, start+misfit.Offset), "GeoJSON has no %s at %s", misfit.Value, field.Quote(strings.ToLower(misfit.Field)))
	}
	return field.Errorf(lineAt(text, int64(len(text))), "the JSON ends too early")
}

func lineAt(text string, offset int64) int {
	return 1 + strings.Count(text[:max(0, min(int(offset), len(text))-1)], "\n")
}

// degreeSystems are WGS 84 and the datums within a few metres of it: NAD83, ETRS89 and GDA94.
var degreeSystems = regexp.MustCompile(`(?i)(CRS:?84h?|\b(4326|4979|4269|4258|4283))$`)

func checkCRS(root geoObject) error {
	if root.CRS != nil && !degreeSystems.MatchString(root.CRS.Properties.Name) {
		return fmt.Errorf("the coordinates are in the system %s: export the layer in WGS 84 (EPSG:4326), or as a table of x and y",
			field.Quote(root.CRS.Properties.Name))
	}
	return nil
}

// point also takes a MultiPoint of one, as some programs write every point.
func (o *geoObject) point() (position []any, ok bool) {
	switch g := o.Geometry; {
	case g == nil:
		return nil, false
	case strings.EqualFold(g.Type, "MultiPoint") && len(g.Coordinates) == 1:
		position, ok = g.Coordinates[0].([]any)
		return position, ok
	default:
		return g.Coordinates, strings.EqualFold(g.Type, "Point")
	}
}

// attributes replaces the content of into. The feature's own id counts unless a property has that name.
func (o *geoObject) attributes(into map[string]string) {
	clear(into)
	hasID := false
	for key, value := range o.Properties {
		into[key] = jsonText(value)
		hasID = hasID || strings.EqualFold(key, "id")
	}
	if o.ID != nil && !hasID {
		into["id"] = jsonText(o.ID)
	}
}

func jsonText(value any) string {
	switch v := value.(type) {
	case nil:
		return ""
	case string:
		return v
	case json.Number:
		return string(v)
	}
	return fmt.Sprint(value)
}

// locateFeature finds a feature's line. It reads the text again, which only messages need.
func locateFeature(text string, index int) string {
	decoder := json.NewDecoder(strings.NewReader(text))
	var skipped json.RawMessage
	for _, err := decoder.Token(); err == nil; err = decoder.Decode(&skipped) {
		key, _ := decoder.Token()
		name, isKey := key.(string)
		if !isKey { // the features follow one another
			decoder = json.NewDecoder(strings.NewReader(text))
			break
		}
		if strings.EqualFold(name, "features") {
			_, _ = decoder.Token()
			break
		}
	}
	for range index + 1 {
		if decoder.Decode(&skipped) != nil {
			return fmt.Sprintf("feature %d", index+1)
		}
	}
	return fmt.Sprintf("line %d, feature %d", lineAt(text, decoder.InputOffset()-int64(len(skipped))+1), index+1)
}
