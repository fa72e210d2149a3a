package study

import (
	"cmp"
	"maps"
	"slices"
	"time"
)

// Status says how far a cell has come. The values appear in tables and logs.
type Status string

// The states of a cell.
const (
	Incomplete  Status = "incomplete" // some trials, or all, have yet to run
	Complete    Status = "complete"
	Infeasible  Status = "infeasible"  // the budget does not reach from the start to the end
	Unsupported Status = "unsupported" // the algorithm or the instance does not take the settings
)

// Cell is what the trials of one combination of settings have found so far.
type Cell struct {
	Settings
	Status    Status
	Reason    string  // why the cell is Infeasible or Unsupported
	Summary           // of the finished trials
	Best      Record  // the highest reward, then the shortest route, then the lowest seed; zero while Count is 0
	Seconds   float64 // the mean of a trial
	BestKnown float64 // 0 means that none is known

	programs []string // the versions that made the trials, sorted
}

// Table is a sweep's cells: by subject, and then by the plan's axes with the last changing fastest.
type Table []Cell

// Axes lists the parameters that differ between the cells, each with its values in the order of their first use.
func (t Table) Axes() []Axis {
	var axes []Axis
	for _, parameter := range parameters {
		axis, seen := Axis{Parameter: parameter}, map[Value]bool{}
		for i := range t {
			if value := t[i].Value(parameter); !seen[value] {
				seen[value] = true
				axis.Values = append(axis.Values, value)
			}
		}
		if len(axis.Values) > 1 {
			axes = append(axes, axis)
		}
	}
	return axes
}

// Programs lists the versions of the program that made the table's trials, sorted, with "unknown" for builds that
// had none. More than one is worth a warning, since another version may find another route.
func (t Table) Programs() []string {
	var programs []string
	for i := range t {
		for _, program := range t[i].programs {
			programs = including(programs, program)
		}
	}
	return programs
}

// including adds to a sorted set without changing the old one, which cells may share.
func including(set []string, member string) []string {
	if at, found := slices.BinarySearch(set, member); !found {
		return slices.Insert(slices.Clone(set), at, member)
	}
	return set
}

// tally gathers the trials of a cell. Whatever their order, it comes to the same figures.
type tally struct {
	rewards  map[uint64]float64 // by seed
	elapsed  time.Duration
	best     Record
	programs []string
	summary  Summary // stale while its Count is behind the rewards
}

// tallies are keyed by effective settings, so cells that differ only in options their algorithm ignores share one.
type tallies map[settingsKey]*tally

func (all tallies) of(settings Settings) *tally {
	key := settings.effective().key()
	if all[key] == nil {
		all[key] = &tally{rewards: map[uint64]float64{}}
	}
	return all[key]
}

func (t *tally) has(seed uint64) bool {
	_, has := t.rewards[seed]
	return has
}

// add counts a trial, unless its seed is already counted.
func (t *tally) add(record Record) bool {
	if t.has(record.Seed) {
		return false
	}
	best := &t.best
	if len(t.rewards) == 0 || record.Reward > best.Reward || record.Reward == best.Reward &&
		(record.Length < best.Length || record.Length == best.Length && record.Seed < best.Seed) {
		t.best = record
	}
	t.rewards[record.Seed] = record.Reward
	t.elapsed += duration(record.Seconds)
	t.programs = including(t.programs, cmp.Or(record.Program, "unknown"))
	return true
}

func (t *tally) cell(planned *plannedCell, complete bool) Cell {
	if t.summary.Count != len(t.rewards) {
		t.summary = Summarize(slices.Collect(maps.Values(t.rewards)))
	}
	cell := Cell{
		Settings: planned.Settings, Status: Incomplete, Reason: planned.Reason, BestKnown: planned.BestKnown,
		Summary: t.summary, Best: t.best, Seconds: t.elapsed.Seconds() / float64(max(1, t.summary.Count)),
		programs: t.programs,
	}
	if planned.Refused != "" {
		cell.Status = planned.Refused
	} else if complete {
		cell.Status = Complete
	}
	return cell
}
