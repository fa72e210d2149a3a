package instances_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"orienteer/instances"
	"orienteer/solver/op"
)

func madeUpFile(name string) string {
	return string(must(os.ReadFile(filepath.Join("testdata", "files", name))))
}

// mostReward tries every order of the sites. With radii it goes straight to each disk, so it may fall short.
func mostReward(p *op.Problem) float64 {
	var best func(at int, visited uint, left float64) float64
	best = func(at int, visited uint, left float64) (most float64) {
		for next, site := range p.Sites {
			if leg := p.Distance(at, next); visited&(1<<next) == 0 && leg+p.Distance(next, p.End) <= left {
				most = max(most, site.Reward+best(next, visited|1<<next, left-leg))
			}
		}
		return most
	}
	reward := best(p.Start, 1<<p.Start|1<<p.End, p.Budget) + p.Sites[p.Start].Reward
	if p.End != p.Start {
		reward += p.Sites[p.End].Reward
	}
	return reward
}

// Each row of cases.csv gives a file, flags, the best reward or "error", and a pattern for what must be said.
func TestPeoplesOwnFilesGiveTheRightReward(t *testing.T) {
	flag := regexp.MustCompile(`--(\S+) (?:'([^']*)'|(\S+))`)
	for _, row := range must(csv.NewReader(strings.NewReader(madeUpFile("cases.csv"))).ReadAll())[1:] {
		file, want, says, flags := row[0], row[2], regexp.MustCompile("(?i)"+row[3]), map[string]string{}
		for _, match := range flag.FindAllStringSubmatch(row[1], -1) {
			flags[match[1]] = match[2] + match[3]
		}
		in, err := instances.ReadWith(strings.NewReader(madeUpFile(file)), "file", instances.Options{
			Ends: instances.Ends{Start: flags["start"]}, Columns: instances.Columns{Reward: flags["reward-column"], ID: flags["id-column"]},
		})
		if err != nil || want == "error" {
			if err == nil || want != "error" || !says.MatchString(err.Error()) {
				t.Errorf("%s gives the error %v, want %s with %s", file, err, want, says)
			}
			continue
		}
		in = in.For(flags["budget"])
		p, said := in.Base(), strings.Join(in.Notes, "\n")
		p.Budget = must(in.ParseLength(flags["budget"]))
		for i := range p.Sites {
			said += fmt.Sprintf("\n%q %s", p.SiteID(i), in.SiteName(i))
		}
		if got := fmt.Sprint(mostReward(p)); got != want && !p.HasRadii() || !says.MatchString(said) {
			t.Errorf("%s gives %s and says %s\nwant %s with %s", file, got, said, want, says)
		}
	}
}

func TestRadiiTakeUnitsThatAreSpelledOut(t *testing.T) {
	var radii []string
	for _, site := range must(read(madeUpFile("spelled-units.gpx"))).Base().Sites {
		radii = append(radii, fmt.Sprintf("%.0f", site.Radius))
	}
	if got := strings.Join(radii, " "); got != "0 402 274 150 322 183" {
		t.Errorf("got %s", got)
	}
}
