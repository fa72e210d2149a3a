package table

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"orienteer/instances/internal/field"
)

// geoObject is a feature, or a feature collection without its features.
type geoObject struct {
	Type       string
	ID         scalar
	Properties map[string]scalar
	Geometry   struct {
		Type        string
		Coordinates []scalar
	}
	CRS *struct{ Properties struct{ Name string } }
	// Planar marks the program's own output for sites that are not on Earth.
	Planar bool
}

// scalar is the content of a string, empty for null, and the JSON of any other value.
type scalar string

func (s *scalar) UnmarshalJSON(data []byte) error {
	switch {
	case data[0] == 'n':
		*s = ""
	case data[0] != '"':
		*s = scalar(data)
	case bytes.IndexByte(data, '\\') < 0:
		*s = scalar(data[1 : len(data)-1])
	default:
		return json.Unmarshal(data, (*string)(s))
	}
	return nil
}

// geoReader takes one feature at a time, so that it holds only what the sites need.
type geoReader struct {
	*attributeReader
	text       string
	decoder    *json.Decoder
	starts     []int64 // of each feature, or of the space and the comma before it
	others     int     // features that are not points
	attributes map[string]string
}

// ReadGeoJSON reads the points of a feature collection, or of features that follow one another.
func ReadGeoJSON(text string) (*field.Field, error) {
	r := &geoReader{text: text, decoder: json.NewDecoder(strings.NewReader(text)), attributes: map[string]string{}}
	r.attributeReader = newAttributeReader("GeoJSON", r.locate, strings.Count(text, `"coordinates"`))
	if err := r.readAll(); err != nil {
		return nil, cmp.Or(checkSyntax(text), err)
	}
	if r.others > 0 && len(r.records) == 0 {
		return nil, errors.New("none of the features is a point")
	}
	if r.others > 0 {
		r.field.Notef("features left out because they are not single points: %d", r.others)
	}
	return r.finish()
}

func (r *geoReader) readAll() error {
	root, err := r.readRoot()
	switch {
	case err != nil:
		return err
	case strings.EqualFold(root.Type, "Feature"):
		r.decoder = json.NewDecoder(strings.NewReader(r.text))
		err = r.readFeatures()
	case !strings.EqualFold(root.Type, "FeatureCollection"):
		return errNotGeoJSON
	}
	if err != nil {
		return err
	}
	if _, err := r.decoder.Token(); !errors.Is(err, io.EOF) {
		return field.Errorf(lineAt(r.text, r.decoder.InputOffset()), "more JSON follows the features")
	}
	r.field.Geographic = !root.Planar
	return checkCRS(root)
}

var errNotGeoJSON = errors.New("this JSON is not a GeoJSON FeatureCollection")

func (r *geoReader) readRoot() (root geoObject, err error) {
	skip := func(delimiter json.Delim) error {
		if token, _ := r.decoder.Token(); token != delimiter {
			return errNotGeoJSON
		}
		return nil
	}
	members := map[string]any{"type": &root.Type, "crs": &root.CRS, "planar": &root.Planar}
	for err = skip('{'); err == nil && r.decoder.More(); {
		token, _ := r.decoder.Token() // what follows fails too
		key, _ := token.(string)
		switch member, known := members[strings.ToLower(key)]; {
		case known:
			err = r.decode(member)
		case !strings.EqualFold(key, "features"):
			err = r.decode(new(json.RawMessage))
		default:
			if err = skip('['); err == nil {
				err = cmp.Or(r.readFeatures(), skip(']'))
			}
		}
	}
	return root, cmp.Or(err, skip('}'))
}

func (r *geoReader) decode(value any) error {
	start := r.decoder.InputOffset()
	err := r.decoder.Decode(value)
	if misfit, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return field.Errorf(r.lineAfter(start), "GeoJSON has no %s at %s", misfit.Value, field.Quote(strings.ToLower(misfit.Field)))
	}
	return err
}

func (r *geoReader) readFeatures() error {
	var feature geoObject
	for r.decoder.More() {
		if len(r.starts) == field.MaxSites {
			return field.ErrTooManySites
		}
		clear(feature.Properties)
		feature = geoObject{Properties: feature.Properties}
		r.starts = append(r.starts, r.decoder.InputOffset())
		if err := r.decode(&feature); err != nil {
			return err
		}
		if err := r.addFeature(len(r.starts)-1, &feature); err != nil {
			return err
		}
	}
	return nil
}

func (r *geoReader) addFeature(index int, feature *geoObject) error {
	position, isPoint := feature.point()
	if !isPoint {
		r.others++
		return nil
	}
	if len(position) < 2 || len(position) > 4 {
		return r.at(index, fmt.Errorf("a point needs a longitude and a latitude, but has %d coordinates", len(position)))
	}
	feature.attributes(r.attributes)
	return r.addPoint(index, string(position[0]), string(position[1]), r.attributes)
}

func (r *geoReader) locate(feature int) string {
	return fmt.Sprintf("line %d, feature %d", r.lineAfter(r.starts[feature]), feature+1)
}

// lineAfter is the line of the first value after an offset.
func (r *geoReader) lineAfter(offset int64) int {
	return lineAt(r.text, int64(len(r.text)-len(strings.TrimLeft(r.text[offset:], ",: \t\n"))+1))
}

// checkSyntax reads the text again, since a decoder that has given tokens misplaces its errors.
func checkSyntax(text string) (err error) {
	for decoder := json.NewDecoder(strings.NewReader(text)); err == nil; {
		err = decoder.Decode(new(json.RawMessage))
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return field.Errorf(lineAt(text, syntax.Offset), "the JSON is broken: %w", err)
	} else if !errors.Is(err, io.EOF) {
		return field.Errorf(lineAt(text, int64(len(text))), "the JSON ends too early")
	}
	return nil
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
func (o *geoObject) point() (position []scalar, ok bool) {
	g := o.Geometry
	if strings.EqualFold(g.Type, "MultiPoint") && len(g.Coordinates) == 1 {
		err := json.Unmarshal([]byte(g.Coordinates[0]), &position)
		return position, err == nil
	}
	return g.Coordinates, strings.EqualFold(g.Type, "Point")
}

// attributes replaces the content of into. The feature's own id counts unless a property has that name.
func (o *geoObject) attributes(into map[string]string) {
	clear(into)
	hasID := false
	for key, value := range o.Properties {
		into[key] = string(value)
		hasID = hasID || strings.EqualFold(key, "id")
	}
	if o.ID != "" && !hasID {
		into["id"] = string(o.ID)
	}
}
