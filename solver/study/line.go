package study

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"
)

// logVersion is the newest version of the log's lines.
const logVersion = 1

// runLine is a Record as the log holds it. The long lists come last, where a reader can cut them off unread.
type runLine struct {
	Version int `json:"version"`
	Record
	From   json.RawMessage `json:"from,omitempty"`
	Routes json.RawMessage `json:"routes"`
	Curve  json.RawMessage `json:"curve,omitempty"`
}

// cellLine announces a cell of a sweep, so that a report knows which trials should be there.
type cellLine struct {
	Version int         `json:"version"`
	Cell    plannedCell `json:"cell"`
}

type plannedCell struct {
	Settings
	Seed      uint64  `json:"seed"` // of the first trial
	Trials    int     `json:"trials"`
	Place     int     `json:"place,omitempty"` // among the sweep's cells, from 0; only with Shards
	Shards    int     `json:"shards,omitempty"`
	BestKnown float64 `json:"best_known,omitempty"`
	Refused   Status  `json:"refused,omitempty"`
	Reason    string  `json:"reason,omitempty"`
}

// shardOf deals the trials out in turn, which gives each shard a like share of the slow cells.
func (c *plannedCell) shardOf(trial int) Shard {
	if c.Shards <= 0 {
		return Shard{}
	}
	return Shard{Part: (c.Place*c.Trials+trial-1)%c.Shards + 1, Of: c.Shards}
}

// entry is a line that has been read. It holds either a run or a cell.
type entry struct {
	run  *Record
	cell *plannedCell
}

var (
	errDamaged = errors.New("damaged line")
	errNewer   = errors.New("line of a newer version")
)

func lineOf(record Record) runLine {
	return runLine{Version: logVersion, Record: record, From: record.from, Routes: record.routes, Curve: record.curve}
}

// decodeLine reads a line without its line break, and keeps no reference to it.
func decodeLine(text []byte) (entry, error) {
	var line struct {
		runLine
		Cell *plannedCell `json:"cell"`
	}
	if head, routes, curve, ok := cutLists(text); ok {
		text = slices.Concat(head, []byte("}"))
		line.Routes, line.Curve = bytes.Clone(routes), bytes.Clone(curve)
	}
	if err := json.Unmarshal(text, &line); err != nil || line.Version != logVersion {
		// A newer version may have changed any other field's type.
		var versioned struct{ Version int }
		if json.Unmarshal(text, &versioned) == nil && versioned.Version > logVersion {
			return entry{}, errNewer
		}
		return entry{}, errDamaged
	}
	switch {
	case line.Cell != nil && line.Cell.Trials > 0 && line.Cell.Trials <= MaxTrials:
		return entry{cell: line.Cell}, nil
	case line.ID == "" || line.Algorithm == "" || line.Routes == nil:
		return entry{}, errDamaged
	}
	line.from, line.routes, line.curve = line.From, line.Routes, line.Curve
	return entry{run: &line.Record}, nil
}

// cutLists splits a line that ends as Append writes it. Any other, torn or rearranged, is left to the full parser.
func cutLists(text []byte) (head, routes, curve []byte, ok bool) {
	head, lists, found := bytes.Cut(text, []byte(`,"routes":`))
	lists, closed := bytes.CutSuffix(lists, []byte("}"))
	routes, curve, _ = bytes.Cut(lists, []byte(`,"curve":`))
	bare := func(list []byte) bool { return bytes.IndexByte(list, '"') < 0 && bytes.IndexByte(list, '}') < 0 }
	return head, routes, curve, found && closed && bare(routes) && bare(curve)
}
