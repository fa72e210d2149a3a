package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"orienteer/instances/internal/field"
)

// role is what a column holds.
type role int

const (
	roleID role = iota
	roleName
	roleX
	roleY
	roleReward
	roleRadius
	roleRequired
	roleService
	roleOpen
	roleClose
	roleLongitude
	roleLatitude
	roleCount
)

// names lists the headings of each role, in lower case without punctuation. The first wins over the others.
var names = [roleCount][]string{
	roleID:        {"id", "siteid", "nodeid"},
	roleName:      {"name", "label", "sitename", "site"},
	roleX:         {"x", "xcoord", "xcoordinate", "coordx", "xpos", "posx", "easting"},
	roleY:         {"y", "ycoord", "ycoordinate", "coordy", "ypos", "posy", "northing"},
	roleReward:    {"reward", "score", "prize", "profit", "value", "rewards", "scores", "prizes", "profits", "values"},
	roleRadius:    {"radius", "range"},
	roleRequired:  {"required", "mandatory"},
	roleService:   {"service", "servicetime", "visit", "visittime", "duration"},
	roleOpen:      {"open", "opens", "readytime"},
	roleClose:     {"close", "closes", "duedate", "duetime"},
	roleLongitude: {"longitude", "lon", "lng", "long"},
	roleLatitude:  {"latitude", "lat"},
}

// Choice names the columns of the reward and the id, where the user has chosen them.
type Choice struct{ Reward, ID string }

// column is a heading that has a role.
type column struct {
	index   int
	heading string
	unit    string // as in "radius (km)" or "radius_km"
	primary bool   // it has the role's first name
}

// header says which column has which role.
type header struct {
	headings   []string
	candidates [roleCount][]column
}

func newHeader(headings []string) *header {
	h := &header{headings: slices.Clone(headings)}
	for i, heading := range headings {
		name, unit := splitHeading(heading)
		for r := range roleCount {
			if rank := slices.Index(names[r], name); rank >= 0 {
				h.candidates[r] = append(h.candidates[r], column{i, heading, unit, rank == 0})
			}
		}
	}
	return h
}

func splitHeading(heading string) (name, unit string) {
	words := func(s string) []string {
		return strings.FieldsFunc(strings.ToLower(s), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	}
	if open := strings.IndexAny(heading, "(["); open > 0 {
		return strings.Join(words(heading[:open]), ""), strings.Join(words(heading[open:]), " ")
	}
	parts := words(heading)
	if last := len(parts) - 1; last > 0 {
		if _, isLength := field.Metres(parts[last]); isLength || slices.Contains([]string{"deg", "degrees", "dd", "s", "sec", "secs", "seconds", "min", "mins", "minutes", "h", "hr", "hrs", "hours"}, parts[last]) {
			parts, unit = parts[:last], parts[last]
		}
	}
	return strings.Join(parts, ""), unit
}

func (h *header) has(r role) bool { return len(h.candidates[r]) > 0 }

func (h *header) geographic() bool { return h.has(roleLongitude) && h.has(roleLatitude) }

func (h *header) hasPosition() bool { return h.geographic() || h.has(roleX) && h.has(roleY) }

// roles counts those that have a column.
func (h *header) roles() (count int) {
	for r := range roleCount {
		if h.has(r) {
			count++
		}
	}
	return count
}

// columns holds the chosen column of each role, or nil. Longitude and latitude stand under x and y.
type columns [roleLongitude]*column

// choose prefers latitude and longitude to x and y.
func (h *header) choose(choice Choice) (chosen columns, err error) {
	for r := range chosen {
		candidates := h.candidates[r]
		if name := map[role]string{roleReward: choice.Reward, roleID: choice.ID}[role(r)]; name != "" {
			i := slices.IndexFunc(h.headings, func(heading string) bool { return strings.EqualFold(heading, name) })
			if i < 0 {
				return chosen, fmt.Errorf("no column is called %s; there are %s", field.Quote(name), field.List(h.headings))
			}
			candidates = []column{{index: i, heading: h.headings[i]}}
		}
		if h.geographic() && (role(r) == roleX || role(r) == roleY) {
			candidates = h.candidates[roleLongitude+role(r)-roleX]
		}
		if primary := slices.DeleteFunc(slices.Clone(candidates), func(c column) bool { return !c.primary }); len(primary) > 0 {
			candidates = primary
		}
		if len(candidates) > 1 && role(r) < roleRequired {
			return chosen, fmt.Errorf("both %s and %s could be the %s: rename or remove one",
				field.Quote(candidates[0].heading), field.Quote(candidates[1].heading), names[r][0])
		}
		if len(candidates) > 0 {
			chosen[r] = &candidates[0]
		}
	}
	return chosen, nil
}

func (c columns) uses(index int) bool {
	return slices.ContainsFunc(c[:], func(c *column) bool { return c != nil && c.index == index })
}

var errNoHeader = errors.New("the format is not recognised: a table needs a header with x and y, or with lat and lon; " +
	"TSPLIB, OPLib, GeoJSON, GPX and the classic benchmark formats are read too")

// headerSearch looks for the header among the first rows, and remembers the nearest miss.
type headerSearch struct {
	miss      *header
	missPlace string
}

// maxTitleRows is how many rows may stand above the header.
const maxTitleRows = 100

// try returns the header if the cells are one.
func (s *headerSearch) try(cells []string, place string) *header {
	h := newHeader(cells)
	if h.hasPosition() {
		return h
	}
	if (h.roles() > 1 || h.roles() == 1 && len(cells) > 1 && len(cells) < 6) && (s.miss == nil || h.roles() > s.miss.roles()) {
		s.miss, s.missPlace = h, place
	}
	return nil
}

func (s *headerSearch) failure() error {
	if s.miss == nil {
		return errNoHeader
	}
	return fmt.Errorf("%s: the header needs the columns x and y, or lat and lon, but has %s", s.missPlace, field.List(s.miss.headings))
}
