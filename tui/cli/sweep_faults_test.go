//go:build unix

package cli_test

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"orienteer/tui/cli"
)

// actAsProgram, in the environment, turns the test binary into orienteer, which a test can then kill or limit.
const actAsProgram = "ORIENTEER_TEST_SWEEP_PROCESS"

func init() {
	if os.Getenv(actAsProgram) != "" {
		os.Exit(cli.Run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
}

var longSweep = strings.Fields("sweep set64 --budget 30 --radius 0,0.5 --epochs 5 --trials 150 --format csv")

// startSweep runs longSweep in a process of its own, after a line of shell. The builder gathers its standard error.
func startSweep(t *testing.T, shell string, flags ...string) (*exec.Cmd, *strings.Builder) {
	t.Helper()
	args := slices.Concat([]string{"-c", shell + "\n" + `exec "$@"`, "sh", os.Args[0]}, longSweep, flags)
	child, messages := exec.CommandContext(t.Context(), "sh", args...), &strings.Builder{}
	child.Env, child.Stderr = append(os.Environ(), actAsProgram+"=1", "XDG_DATA_HOME="+t.TempDir()), messages
	if err := child.Start(); err != nil {
		t.Fatal(err)
	}
	return child, messages
}

func linesIn(log string) int {
	held, _ := os.ReadFile(log) // none until it exists
	return bytes.Count(held, []byte("\n"))
}

func TestASweepGivesTheSameTableAfterAFault(t *testing.T) {
	want := runStudy(t.Context(), t, longSweep...).cells(t)
	for name, test := range map[string]struct {
		fault func(t *testing.T, log string)
		says  string
	}{
		"killed":      {killSweep, "resuming"},
		"full disk":   {fillDisk, "resuming"},
		"torn line":   {tearLastLine, "skipped 1 torn or damaged line\norienteer: resuming"},
		"two writers": {writeTwoShardsAtOnce, "already holds 300 trials"},
	} {
		t.Run(name, func(t *testing.T) {
			log := filepath.Join(t.TempDir(), "runs.jsonl")
			test.fault(t, log)
			resumed := runStudy(t.Context(), t, slices.Concat(longSweep, []string{"--log", log})...)
			if got := resumed.cells(t); !reflect.DeepEqual(got, want) || !strings.Contains(resumed.err, test.says) {
				t.Errorf("resumed: %v\n%s", got, resumed.err)
			}
			// A report has the logged times, so it matches to the last byte.
			report := runStudy(t.Context(), t, "report", log, "--format", "csv")
			if report.out != resumed.out || strings.Contains(report.err, "duplicate") || strings.Contains(report.err, "missing") {
				t.Errorf("report: %+v", report)
			}
		})
	}
}

// killSweep sends SIGKILL to a sweep that has logged some trials. It tries again if the sweep had already ended.
func killSweep(t *testing.T, log string) {
	for range 20 {
		_ = os.Remove(log)
		child, _ := startSweep(t, "", "--log", log)
		for began := time.Now(); linesIn(log) < 10 && time.Since(began) < time.Minute; {
			time.Sleep(time.Millisecond)
		}
		if err := child.Process.Kill(); err != nil {
			t.Fatal(err)
		}
		if err := child.Wait(); err != nil && linesIn(log) < 300 {
			return
		}
	}
	t.Fatal("the sweep always ended before the kill")
}

// fillDisk limits the size of files, which fails a write part-way just as a full disk does.
func fillDisk(t *testing.T, log string) {
	child, messages := startSweep(t, "ulimit -f 20", "--log", log)
	if err := child.Wait(); child.ProcessState.ExitCode() != 1 || !strings.Contains(messages.String(), log+": file too large") {
		t.Fatalf("%v: %s", err, messages)
	}
}

func tearLastLine(t *testing.T, log string) {
	runStudy(t.Context(), t, slices.Concat(longSweep, []string{"--log", log})...).cells(t)
	info, err := os.Stat(log)
	if err == nil {
		err = os.Truncate(log, info.Size()-30)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func writeTwoShardsAtOnce(t *testing.T, log string) {
	first, _ := startSweep(t, "", "--log", log, "--shard", "1/2")
	second, _ := startSweep(t, "", "--log", log, "--shard", "2/2")
	for _, child := range []*exec.Cmd{first, second} {
		if err := child.Wait(); err != nil {
			t.Error(err)
		}
	}
}
