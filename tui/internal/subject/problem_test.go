package subject

import (
	"strings"
	"testing"

	"orienteer/instances"
)

func TestABudgetThatReachesNoSiteIsExplained(t *testing.T) {
	in, err := instances.Read(strings.NewReader("name,lat,lon\nhome,0,0\nbuoy,0,0.1\n"), "sea.csv", instances.Ends{})
	if err != nil {
		t.Fatal(err)
	}
	for budget, want := range map[float64]string{35: "a budget of 35 m reaches no site: the nearest takes at least 22.2", 35_000: ""} {
		_, notes, err := Problem(in, instances.Settings{Budget: &budget})
		if got := strings.Join(notes, "; "); err != nil || !strings.HasPrefix(got, want) || want == "" && got != "" {
			t.Errorf("budget %g: %q, %v", budget, got, err)
		}
	}
}
