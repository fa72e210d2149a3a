package table

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/tidwall/gjson"

	"orienteer/instances/internal/field"
)

type geoReader struct {
	*attributeReader
	text       jsonText
	offsets    []int             // of each feature
	others     int               // features that are not points
	attributes map[string]string // of the feature being read
}

// ReadGeoJSON reads the points of a feature collection, or of features that follow one another.
func ReadGeoJSON(text string, choice Choice) (*field.Field, error) {
	r := &geoReader{text: jsonText(text), attributes: map[string]string{}}
	r.attributeReader = newAttributeReader("GeoJSON", r.locate, strings.Count(text, `"coordinates"`))
	features, err := r.text.values()
	if err != nil {
		return nil, err
	}
	root := features[0]
	switch kind := member(root, "type").Str; {
	case strings.EqualFold(kind, "Feature"):
	case !strings.EqualFold(kind, "FeatureCollection"):
		return nil, errors.New("this JSON is not a GeoJSON FeatureCollection")
	case len(features) > 1:
		return nil, field.Errorf(r.text.line(features[1].Index), "more JSON follows the features")
	default:
		features = nil
		for _, feature := range member(root, "features").ForEach {
			features = append(features, feature)
		}
	}
	for _, feature := range features {
		if err := r.readFeature(feature); err != nil {
			return nil, err
		}
	}
	r.field.Geographic = !member(root, "planar").Bool() // which marks the program's own output for a plane
	if crs := member(root, "crs"); crs.IsObject() {
		if err := checkCRS(member(member(crs, "properties"), "name").Str); err != nil {
			return nil, err
		}
	}
	if r.others > 0 && len(r.records) == 0 {
		return nil, errors.New("none of the features is a point")
	}
	if r.others > 0 {
		r.field.Notef("features left out because they are not single points: %d", r.others)
	}
	return r.finish(choice)
}

func (r *geoReader) readFeature(feature gjson.Result) error {
	index := len(r.offsets)
	r.offsets = append(r.offsets, feature.Index)
	clear(r.attributes)
	properties, geometry := member(feature, "properties"), member(feature, "geometry")
	if geometry.Type != gjson.Null && !geometry.IsObject() {
		return r.at(index, errors.New("the geometry is no object"))
	}
	for name, value := range properties.ForEach {
		r.attributes[name.Str] = cellOf(value)
	}
	if id := cellOf(member(feature, "id")); id != "" && !member(properties, "id").Exists() {
		r.attributes["id"] = id
	}
	kind, position := member(geometry, "type").Str, member(geometry, "coordinates").Array()
	if strings.EqualFold(kind, "MultiPoint") && len(position) == 1 { // as some programs write every point
		position = position[0].Array()
	} else if !strings.EqualFold(kind, "Point") {
		r.others++
		return nil
	}
	if count := len(position); count < 2 || count > 4 {
		return r.at(index, fmt.Errorf("a point needs a longitude and a latitude, but has %d coordinates", count))
	}
	return r.addPoint(index, cellOf(position[0]), cellOf(position[1]), r.attributes)
}

func (r *geoReader) locate(feature int) string {
	return fmt.Sprintf("line %d, feature %d", r.text.line(r.offsets[feature]), feature+1)
}

// degreeSystems are WGS 84 and the datums within a few metres of it: NAD83, ETRS89 and GDA94.
var degreeSystems = regexp.MustCompile(`(?i)(CRS:?84h?|\b(4326|4979|4269|4258|4283))$`)

func checkCRS(name string) error {
	if !degreeSystems.MatchString(name) {
		return fmt.Errorf("the coordinates are in the system %s: export the layer in WGS 84 (EPSG:4326), or as a table of x and y",
			field.Quote(name))
	}
	return nil
}
