package cli_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"orienteer/tui/cli"
)

var gridOfCells = strings.Fields("sweep set64 --budget 10:30:10 --radius 0,0.5 --algorithm som,rb,hybrid --epochs 2 --trials 5 --format csv")

// studyRun is the outcome of one command line.
type studyRun struct {
	code     int
	out, err string
}

func runStudy(ctx context.Context, t *testing.T, args ...string) studyRun {
	t.Setenv("XDG_DATA_HOME", t.TempDir())
	var out, err strings.Builder
	code := cli.Run(ctx, args, strings.NewReader(""), &out, &err)
	return studyRun{code, out.String(), err.String()}
}

// cells reads a CSV table without its seconds, which are the one thing that differs between runs.
func (r studyRun) cells(t *testing.T) (cells []map[string]string) {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(r.out)).ReadAll()
	if err != nil || r.code != 0 || len(rows) < 2 {
		t.Fatalf("%+v, %v", r, err)
	}
	for _, row := range rows[1:] {
		cell := map[string]string{}
		for i, key := range rows[0] {
			cell[key] = row[i]
		}
		delete(cell, "seconds")
		cells = append(cells, cell)
	}
	return cells
}

func TestASweepGivesTheSameTableOnOneThreadAndInShards(t *testing.T) {
	with := func(flags ...string) studyRun { return runStudy(t.Context(), t, slices.Concat(gridOfCells, flags)...) }
	want := with().cells(t)
	if len(want) != 18 || want[0]["status"] != "infeasible" || want[17]["trials"] != "5" {
		t.Fatalf("the whole sweep: %v", want)
	}
	if got := with("--threads", "1").cells(t); !reflect.DeepEqual(got, want) {
		t.Errorf("on one thread: %v", got)
	}
	var logs []string
	for k := 1; k <= 3; k++ {
		logs = append(logs, filepath.Join(t.TempDir(), "shard.jsonl"))
		with("--shard", fmt.Sprint(k, "/3"), "--log", logs[k-1]).cells(t)
	}
	merged := runStudy(t.Context(), t, "report", "--format", "csv", logs[2], logs[0], logs[1], logs[0])
	if got := merged.cells(t); !reflect.DeepEqual(got, want) || merged.err != "orienteer: dropped 20 duplicate trials\n" {
		t.Errorf("in shards: %v\n%s", got, merged.err)
	}
	partial := runStudy(t.Context(), t, "report", logs[0], logs[2])
	for _, want := range []string{"missing 20 trials in 12 cells", "set64, algorithm hybrid, budget 20, radius 0: seed 1, 3", "again: 2/3\n"} {
		if !strings.Contains(partial.err, want) {
			t.Errorf("no %q in:\n%s", want, partial.err)
		}
	}
}

func TestAReportTellsAnEditedInstanceFromItsEarlierSelf(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, reward := range []string{"5", "7"} {
		if err := os.WriteFile("field.txt", []byte("20 1\n0 0 0\n4 0 0\n2 2 "+reward+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		runStudy(t.Context(), t, strings.Fields("sweep field.txt --trials 2 --log runs.jsonl --format csv")...).cells(t)
	}
	got := runStudy(t.Context(), t, "report", "runs.jsonl", "--format", "csv")
	if cells := got.cells(t); len(cells) != 2 || cells[0]["instance"] == cells[1]["instance"] || cells[1]["mean"] != "7" ||
		!strings.Contains(got.err, "not the same instance") {
		t.Errorf("%+v", got)
	}
}

func TestSolveRepeatsACellsBestTrial(t *testing.T) {
	for _, cell := range runStudy(t.Context(), t, gridOfCells...).cells(t)[12:] {
		solved := runStudy(t.Context(), t, "solve", "set64", "--budget", cell["budget"], "--radius", cell["radius"], "--format", "json",
			"--algorithm", cell["algorithm"], "--epochs", cell["epochs"], "--seed", cell["best_seed"], "--threads", "1")
		var result struct{ Reward json.Number }
		if err := json.Unmarshal([]byte(solved.out), &result); err != nil || result.Reward.String() != cell["best"] {
			t.Errorf("%v: solve gives %+v", cell, solved)
		}
	}
}

func TestAnInterruptedSweepPrintsItsTable(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	got := runStudy(ctx, t, "sweep", "set64", "--trials", "100000")
	if got.code != 130 || !strings.Contains(got.out, "incomplete") || !strings.Contains(got.err, "of 100000 trials") {
		t.Errorf("%+v", got)
	}
}

func TestSweepAndReportDrawPlots(t *testing.T) {
	t.Chdir(t.TempDir())
	runStudy(t.Context(), t, strings.Fields("sweep set64 --radius 0,1 --epochs 2 --log runs.jsonl --plot a.svg")...)
	runStudy(t.Context(), t, strings.Fields("report runs.jsonl --plot b.svg")...)
	a, _ := os.ReadFile("a.svg")
	if b, err := os.ReadFile("b.svg"); err != nil || !bytes.Equal(a, b) || !bytes.Contains(a, []byte(">radius<")) {
		t.Errorf("the plots differ, or lack their axis: %v", err)
	}
}

func TestWrongStudiesAreRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	const notes = "not a log\n"
	if err := os.WriteFile("notes.txt", []byte(notes), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		line string
		code int
		want string
	}{
		{"sweep", 2, "needs an instance"},
		{"sweep set64 --budget 1:10000:1 --radius 0:1:0.001", 2, "10010000 × 20 = 200200000 runs"},
		{"sweep set64 --budget 20:10:1", 2, "must rise"},
		{"sweep set64 --budget 35km", 2, "35km"},
		{"sweep set64 --algorithm som,best", 2, `unknown algorithm "best"`},
		{"sweep set64 --radius own,1", 2, "own or numbers"},
		{"sweep set64 --shard 0/3", 2, "K from 1 to N"},
		{"sweep set64 --trials 0", 2, "at least 1"},
		{"sweep set64 --plot a.gif", 2, ".svg"},
		{"sweep set64 --plot absent/a.svg", 1, "no folder absent"},
		{"sweep set64 --log notes.txt", 1, "not a run log"},
		{"sweep set64 --log .", 1, "not a regular file"},
		{"report", 2, "needs a log"},
		{"report absent.jsonl", 1, "absent.jsonl"},
		{"report notes.txt", 1, "not a run log"},
		{"reproduce --threads -1", 2, "threads"},
		{"reproduce --output notes.txt", 1, "notes.txt"},
	} {
		if got := runStudy(t.Context(), t, strings.Fields(test.line)...); got.code != test.code || got.out != "" || !strings.Contains(got.err, test.want) {
			t.Errorf("%s: %+v", test.line, got)
		}
	}
	if left, _ := os.ReadFile("notes.txt"); string(left) != notes {
		t.Errorf("the notes became %q", left)
	}
}

func TestReproduceSaysHowToGetTheOtherSets(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got := runStudy(ctx, t, "reproduce")
	if got.code != 130 || !strings.Contains(got.out, "Table V. Set 64") || !strings.Contains(got.err, "orienteer import tsiligirides") {
		t.Errorf("%+v", got)
	}
}

func TestTrialsOfSeveralVersionsGetAWarning(t *testing.T) {
	log := filepath.Join(t.TempDir(), "runs.jsonl")
	sweep := func(trials string) studyRun {
		return runStudy(t.Context(), t, "sweep", "set64", "--epochs", "2", "--trials", trials, "--log", log)
	}
	if first := sweep("1"); strings.Contains(first.err, "versions") {
		t.Fatal(first.err)
	}
	lines, err := os.ReadFile(log)
	if err == nil {
		err = os.WriteFile(log, bytes.ReplaceAll(lines, []byte(`"trial":`), []byte(`"program":"v0.0.1","trial":`)), 0o600)
	}
	if resumed := sweep("2"); err != nil || !strings.Contains(resumed.err, "several versions") {
		t.Errorf("%+v, %v", resumed, err)
	}
}
