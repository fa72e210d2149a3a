package table

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"orienteer/instances/internal/field"
	"orienteer/instances/internal/jsonscan"
)

// geoReader takes one feature at a time, so that it holds only what the sites need.
type geoReader struct {
	*attributeReader
	json   *jsonscan.Cursor
	starts []jsonscan.Cursor // of each feature
	others int               // features that are not points
	misfit error             // the first value of a wrong type

	attributes map[string]string // of the feature being read
	position   []string
}

// geoRoot is the outermost object without its features.
type geoRoot struct {
	kind   string
	crs    *string
	planar bool // marks the program's own output for sites that are not on Earth
}

var errNotGeoJSON = errors.New("this JSON is not a GeoJSON FeatureCollection")

// ReadGeoJSON reads the points of a feature collection, or of features that follow one another.
func ReadGeoJSON(text string, choice Choice) (*field.Field, error) {
	cursor, err := jsonscan.New(text)
	if err != nil {
		return nil, err
	}
	r := &geoReader{json: cursor, attributes: map[string]string{}}
	r.attributeReader = newAttributeReader("GeoJSON", r.locate, strings.Count(text, `"coordinates"`))
	if err := r.readAll(); err != nil {
		return nil, err
	}
	if r.others > 0 && len(r.records) == 0 {
		return nil, errors.New("none of the features is a point")
	}
	if r.others > 0 {
		r.field.Notef("features left out because they are not single points: %d", r.others)
	}
	return r.finish(choice)
}

func (r *geoReader) readAll() error {
	start := *r.json
	root, err := r.readRoot()
	switch {
	case err != nil:
		return err
	case strings.EqualFold(root.kind, "Feature"):
		for *r.json = start; r.json.Kind() != jsonscan.Nothing; {
			if err := r.readFeature(); err != nil {
				return err
			}
		}
	case !strings.EqualFold(root.kind, "FeatureCollection"):
		return errNotGeoJSON
	case r.json.Kind() != jsonscan.Nothing:
		return field.Errorf(r.json.Line(), "more JSON follows the features")
	}
	r.field.Geographic = !root.planar
	return checkCRS(root.crs)
}

// is checks the type of the next value, which may also be null.
func (r *geoReader) is(kind jsonscan.Kind, path string) bool {
	found := r.json.Kind()
	if found != kind && found != jsonscan.Null && r.misfit == nil {
		r.misfit = field.Errorf(r.json.Line(), "GeoJSON has no %s at %s", found, field.Quote(path))
	}
	return found == kind
}

func (r *geoReader) readRoot() (root geoRoot, err error) {
	for key := range r.json.Members() {
		switch key = strings.ToLower(key); {
		case key == "type" && r.is(jsonscan.String, key):
			root.kind = r.json.Take()
		case key == "planar" && r.is(jsonscan.Bool, key):
			root.planar = r.json.Take() == "true"
		case key == "crs" && r.is(jsonscan.Object, key):
			root.crs = new(r.readCRS())
		case key == "features" && r.json.Kind() != jsonscan.Array:
			return root, errNotGeoJSON
		case key == "features":
			for range r.json.Elements() {
				if err := r.readFeature(); err != nil {
					return root, err
				}
			}
		}
	}
	return root, r.misfit
}

func (r *geoReader) readFeature() error {
	index := len(r.starts)
	if index == field.MaxSites {
		return field.ErrTooManySites
	}
	r.starts = append(r.starts, *r.json)
	clear(r.attributes)
	id, hasID, isPoint := "", false, false
	r.is(jsonscan.Object, "features")
	for key := range r.json.Members() {
		switch key = strings.ToLower(key); {
		case key == "id":
			id = r.json.Take()
		case key == "geometry" && r.is(jsonscan.Object, key):
			isPoint = r.readGeometry()
		case key == "properties" && r.is(jsonscan.Object, key):
			for name := range r.json.Members() {
				r.attributes[name], hasID = r.json.Take(), hasID || strings.EqualFold(name, "id")
			}
		}
	}
	switch count := len(r.position); {
	case r.misfit != nil:
		return r.misfit
	case !isPoint:
		r.others++
		return nil
	case count < 2 || count > 4:
		return r.at(index, fmt.Errorf("a point needs a longitude and a latitude, but has %d coordinates", count))
	case id != "" && !hasID: // the feature's own id counts unless a property has that name
		r.attributes["id"] = id
	}
	return r.addPoint(index, r.position[0], r.position[1], r.attributes)
}

// readGeometry sets the position of a point. It also takes a MultiPoint of one, as some programs write every point.
func (r *geoReader) readGeometry() (isPoint bool) {
	kind, last := "", jsonscan.Cursor{}
	r.position = r.position[:0]
	for key := range r.json.Members() {
		switch key = strings.ToLower(key); {
		case key == "type" && r.is(jsonscan.String, "geometry.type"):
			kind = r.json.Take()
		case key == "coordinates" && r.is(jsonscan.Array, "geometry.coordinates"):
			r.position = r.position[:0]
			for range r.json.Elements() {
				last = *r.json
				r.position = append(r.position, r.json.Take())
			}
		}
	}
	if !strings.EqualFold(kind, "MultiPoint") || len(r.position) != 1 || last.Kind() != jsonscan.Array {
		return strings.EqualFold(kind, "Point")
	}
	r.position = r.position[:0]
	for range last.Elements() {
		r.position = append(r.position, last.Take())
	}
	return true
}

func (r *geoReader) locate(feature int) string {
	return fmt.Sprintf("line %d, feature %d", r.starts[feature].Line(), feature+1)
}

func (r *geoReader) readCRS() (name string) {
	for key := range r.json.Members() {
		if strings.EqualFold(key, "properties") {
			for key := range r.json.Members() {
				if strings.EqualFold(key, "name") {
					name = r.json.Take()
				}
			}
		}
	}
	return name
}

// degreeSystems are WGS 84 and the datums within a few metres of it: NAD83, ETRS89 and GDA94.
var degreeSystems = regexp.MustCompile(`(?i)(CRS:?84h?|\b(4326|4979|4269|4258|4283))$`)

func checkCRS(name *string) error {
	if name != nil && !degreeSystems.MatchString(*name) {
		return fmt.Errorf("the coordinates are in the system %s: export the layer in WGS 84 (EPSG:4326), or as a table of x and y",
			field.Quote(*name))
	}
	return nil
}
