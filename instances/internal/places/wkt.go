package places

import (
	"strings"

	"orienteer/instances/internal/field"
	"orienteer/instances/internal/geo"
	"orienteer/instances/internal/table"
)

// readWKT reads geometries in well-known text without a table around them.
func readWKT(text string, choice table.Choice) (*field.Field, error) {
	const between = " \t\n,;"
	points, system := table.NewPoints("WKT", field.Line, choice), geo.Unstated
	wkt, line, counted := geo.WKT{Rest: strings.TrimLeft(text, between)}, 1, 0
	for ; wkt.Rest != ""; wkt.Rest = strings.TrimLeft(wkt.Rest, between) {
		offset := len(text) - len(wkt.Rest)
		line, counted = line+strings.Count(text[counted:offset], "\n"), offset
		shape := new(geo.Shape)
		err := wkt.Read(shape)
		if err == nil && wkt.SRID != "" {
			system, err = geo.SystemNamed(wkt.SRID)
		}
		if err != nil {
			return nil, field.At(line, err)
		}
		if err := points.Add(line, shape, field.NoRole); err != nil {
			return nil, err
		}
	}
	points.SetSystem(system)
	return points.Finish()
}
