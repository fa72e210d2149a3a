package instances_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"orienteer/instances"
	"orienteer/solver/op"
)

const (
	teamFile    = "n 3\nm 2\ntmax 9.5\n0 0 0\n2 2 5\n1 0 0\n"
	windowsFile = "4 7 2 1\n0 200\n0 0 0 0 0 0 0 0 100\n1 1 1 10 5 1 1 1 20 30\n2 3.0 4 2 7 1 3 1 2 4 0 50\n"
	cetspFile   = "//Made up\n1 2 9 0.5 12\n-3 4 9 1 7\n\n//Depot: -1.5, 20, 0\n//Max demand = 12"
)

func TestATeamFileStatesItsVehicles(t *testing.T) {
	in := must(read(teamFile))
	own, _, _ := problemOf(in, "")
	more, _, _ := problemOf(in, "--vehicles 3")
	if own.Vehicles != 2 || own.Budget != 9.5 || own.End != 2 || more.Vehicles != 3 {
		t.Errorf("got %+v", own)
	}
	if in.Fingerprint == must(read(strings.Replace(teamFile, "m 2", "m 3", 1))).Fingerprint {
		t.Error("the fingerprint does not see the vehicles")
	}
}

func TestAFileWithWindowsNeedsNoFlags(t *testing.T) {
	for content, leg := range map[string]float64{windowsFile: 1.4, strings.Replace(windowsFile, "3.0 4", "3.5 4", 1): 1.41} {
		p, _, err := problemOf(must(read(content)), "")
		if err != nil || p.TravelTime(0, 1) != leg || p.HasBudget() || p.Clock.Deadline != 100 || p.SiteID(p.End) != "0" ||
			p.Visit(1) != (op.Visit{Service: 10, Open: 20, Close: 30}) || p.Visit(2) != (op.Visit{Service: 2, Close: 50}) || p.TotalReward() != 12 {
			t.Errorf("got %+v, %v", p, err)
		}
	}
	// In floating point, 0.29 × 100 is a little short of 29.
	if p := must(read("4 1 1 1\n0 0\n0 0 0 0 0 0 0 0 9\n1 0.29 0 0 1 0 0 0 9\n")).Base(); p.Distance(0, 1) != 0.29 {
		t.Errorf("a leg of 0.29 is %g long", p.Distance(0, 1))
	}
}

func TestACloseEnoughTourBeginsAtTheDepotOfItsComment(t *testing.T) {
	if got := outline(must(read(cetspFile))); got != "depot -1.5 20 0 0; 1 1 2 12 0.5; 2 -3 4 7 1 | depot > depot" {
		t.Errorf("got %s", got)
	}
}

func TestABrokenBenchmarkFileNamesItsLine(t *testing.T) {
	for part, content := range map[string]string{
		"line 1: the count of sites is 3, but the file has 2": strings.Replace(windowsFile, "7 2", "7 3", 1),
		"line 4: expected at least 9 values":                  strings.Replace(windowsFile, "1 1 1 20", "20", 1),
		`line 4: the close time is "x"`:                       strings.Replace(windowsFile, "20 30", "20 x", 1),
		"line 3: expected 5 values":                           strings.Replace(cetspFile, "1 7", "1", 1),
		"no comment gives the depot":                          strings.Replace(cetspFile, "Depot", "Home", 1),
	} {
		_, err := read(content)
		wantError(t, err, part)
	}
}

func TestPublishedValuesHoldOnlyForTheirOwnProblem(t *testing.T) {
	for _, c := range []struct {
		file, flags string
		want        float64 // 0 if none is known
	}{
		{"team/p4.2.f.txt", "", 687}, {"team/p4.2.f.txt", "--vehicles 2 --budget 60", 835}, {"team/p4.2.f.txt", "--vehicles 3", 0},
		{"team/p4.2.f.txt", "--skip 5", 0}, {"team/p4.2.f.txt", "--budget none", 0}, {"team/p7.2.j.txt", "", 0},
		{"windows/c101.txt", "", 320}, {"windows/c101.txt", "--vehicles 4", 0}, {"windows/c101.txt", "--budget 500", 0},
		{"windows/c101.txt", "--deadline 900", 0}, {"windows/c101.txt", "--speed 2", 0},
		{"tsplib/berlin52.tsp", "--collect all", 7542}, {"tsplib/berlin52.tsp", "--collect 50%", 0},
		{"tsplib/berlin52.tsp", "--collect all --radius 9", 0}, {"tsplib/berlin52.tsp", "--price 1", 0},
		{"cetsp/bubbles1.cetsp", "--collect all", 349.135}, {"cetsp/bubbles1.cetsp", "--budget 400", 0},
	} {
		in := open(benchmarkFiles(t, c.file)[0])
		if got, known := in.BestKnown(settingsOf(in, c.flags)); got != c.want || known != (c.want > 0) {
			t.Errorf("%s %s: got %g, want %g", c.file, c.flags, got, c.want)
		}
	}
}

func TestEveryFileForTeamsKeepsItsNameInTheLibrary(t *testing.T) {
	s := newLibrary(t)
	for _, folder := range []string{"team", "windows"} {
		must(s.Import(t.Context(), benchmarkFiles(t, folder)[0], nil))
		for _, path := range benchmarkFiles(t, folder+"/*") {
			name := strings.TrimSuffix(filepath.Base(path), ".txt")
			file, listed := open(path), must(s.Open(name, instances.Ends{}))
			if file.Name != name || listed.Fingerprint != file.Fingerprint || listed.Base().Budget != file.Base().Budget {
				t.Errorf("%s opens as %s, and in the library with the budget %g", path, file.Name, listed.Base().Budget)
			}
		}
	}
	if in := must(s.Open("p4.2", instances.Ends{})); len(in.Budgets) != 20 || in.Base().Budget != 70 {
		t.Errorf("the set p4.2 has the budget %g of %v", in.Base().Budget, in.Budgets)
	}
	if removed := fmt.Sprint(must(s.Remove(t.Context(), "chao-teams"))); !strings.HasPrefix(removed, "[p4.2 p4.3 p4.4 p5.2") {
		t.Errorf("removed %s", removed)
	}
}

func FuzzTeamsWindowsAndCETSP(f *testing.F) {
	fuzzFrom(f, nil, teamFile, windowsFile, cetspFile, "//\n0 0 0 0\n0")
}
