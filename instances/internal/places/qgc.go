package places

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"orienteer/instances/internal/field"
	"orienteer/instances/internal/table"
)

// The MAVLink commands that give a site or the end.
const (
	navWaypoint       = 16
	navLand           = 21
	navSplineWaypoint = 82
	navVTOLLand       = 85
)

// localFrames are those of MAVLink whose positions are metres from the vehicle or its origin.
var localFrames = []int{1, 4, 7, 8, 9, 12, 20, 21}

// missionItem is one command of a mission.
type missionItem struct {
	place          int
	id             string
	command, frame int
	lat, lon       string
}

// hasPosition is false at 0,0, which means wherever the vehicle is.
func (m missionItem) hasPosition() bool {
	p, err := field.Point(m.lon, m.lat)
	return m.lat+m.lon != "" && !strings.EqualFold(m.lat, "nan") && (err != nil || p.X != 0 || p.Y != 0)
}

// readMission makes home the start, the last landing the end, and each waypoint a site worth 1.
func readMission(points *table.Points, where func(int) string, home missionItem, items []missionItem) (*field.Field, error) {
	var landing missionItem
	items = slices.DeleteFunc(items, func(m missionItem) bool {
		if m.command == navLand || m.command == navVTOLLand {
			landing = m
		}
		return !m.hasPosition() || m.command != navWaypoint && m.command != navSplineWaypoint
	})
	if len(items) == 0 {
		return nil, errors.New("the mission has no waypoints")
	}
	points.Notef("each waypoint of the mission is a site with the reward 1")
	home.id, landing.id = "home", "landing"
	for i, m := range slices.Concat([]missionItem{home}, items, []missionItem{landing}) {
		role, reward := field.NoRole, "1"
		if i == 0 {
			role, reward = field.StartRole, "0"
		} else if i > len(items) {
			role, reward = field.EndRole, "0"
		}
		if !m.hasPosition() {
			continue
		}
		if i > 0 && slices.Contains(localFrames, m.frame) {
			return nil, fmt.Errorf("%s: the position is in the local frame %d, not on Earth", where(m.place), m.frame)
		}
		points.Set("id", m.id)
		points.Set("reward", reward)
		if err := points.AddAt(m.place, m.lon, m.lat, role); err != nil {
			return nil, err
		}
	}
	return points.Finish()
}

// readPlan reads a .plan file. An item's id is its place in the mission, counted from 1.
func (text jsonText) readPlan(root gjson.Result, choice table.Choice) (*field.Field, error) {
	where := func(offset int) string { return field.Line(text.line(offset)) }
	at := func(m missionItem, position gjson.Result, first int) missionItem {
		m.lat, m.lon = cellOf(position.Get(strconv.Itoa(first))), cellOf(position.Get(strconv.Itoa(first+1)))
		return m
	}
	points, mission := table.NewPoints("QGroundControl plan", where, choice), member(root, "mission")
	var items []missionItem
	var patterns []string
	for i, item := range elements(member(mission, "items")) {
		m := missionItem{place: item.Index, id: strconv.Itoa(i + 1), command: int(item.Get("command").Int()), frame: int(item.Get("frame").Int())}
		switch landing, older := item.Get("landCoordinate"), item.Get("coordinate"); {
		case landing.Exists():
			m.command = navLand
			items = append(items, at(m, landing, 0))
		case item.Get("type").Str == "ComplexItem":
			patterns = append(patterns, item.Get("complexItemType").Str)
		case older.Exists():
			items = append(items, at(m, older, 0))
		default:
			items = append(items, at(m, item.Get("params"), 4))
		}
	}
	home := member(mission, "plannedHomePosition")
	if patterns != nil {
		points.Notef("patterns are not sites, and were left out: %s", field.List(patterns))
	}
	return readMission(points, where, at(missionItem{place: home.Index}, home, 0), items)
}

// readWaypointList reads the plain text that begins with QGC WPL. Its item 0 is home.
func readWaypointList(text string, choice table.Choice) (*field.Field, error) {
	var home missionItem
	var items []missionItem
	for number, line := range field.Lines(text) {
		if strings.HasPrefix(line, "QGC WPL") {
			continue
		}
		var words [12]string // index, current, frame, command, four parameters, latitude, longitude, height, continue
		if !strings.Contains(line, "\t") {
			line = strings.ReplaceAll(line, ",", " ")
		}
		count := field.Words(line, words[:])
		frame, frameErr := strconv.Atoi(words[2])
		command, commandErr := strconv.Atoi(words[3])
		m := missionItem{number, words[0], command, frame, strings.Replace(words[8], ",", ".", 1), strings.Replace(words[9], ",", ".", 1)}
		switch {
		case count < len(words)-1 || count > len(words) || frameErr != nil || commandErr != nil:
			return nil, field.Errorf(number, "expected 12 values, with a whole frame and command as the third and fourth, but found %s", field.Quote(line))
		case len(items) == field.MaxSites:
			return nil, field.At(number, field.ErrTooManySites)
		case m.id == "0" && items == nil:
			home = m
		default:
			items = append(items, m)
		}
	}
	return readMission(table.NewPoints("QGC WPL", field.Line, choice), field.Line, home, items)
}
