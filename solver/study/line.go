package study

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/bits"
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

// shardOf deals the trials out in rounds of one to each shard. Each round begins at another shard, or else a short
// axis could hand all the slow cells to the same ones. Reports rely on this, so it is part of the log's format.
func (c *plannedCell) shardOf(trial int) Shard {
	if c.Shards <= 0 {
		return Shard{}
	}
	const goldenRatio = 0x9e3779b97f4a7c15 // of 2⁶⁴; its multiples spread evenly
	dealt, shards := uint64(c.Place)*uint64(c.Trials)+uint64(trial-1), uint64(c.Shards)
	first, _ := bits.Mul64(dealt/shards*goldenRatio, shards)
	return Shard{Part: int((first+dealt)%shards) + 1, Of: c.Shards}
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
	case line.Cell != nil && line.Cell.Trials > 0 && line.Cell.Trials <= maxTrials:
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
