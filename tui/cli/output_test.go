package cli_test

import (
	"os"
	"strings"
	"testing"
)

const twoDrones = "solve buoys.csv --vehicles 2 --speed 20m/s --service 45s --deadline 20min "

func TestAPlanNeedsAnAltitudeAndAFileForEachDrone(t *testing.T) {
	d := newDesk(t)
	d.refuses(2, twoDrones+"-o a.plan", "needs --altitude")
	d.refuses(2, twoDrones+"-o a.plan --altitude 0", `--altitude: "0" is no altitude`)
	d.refuses(2, twoDrones+"-f plan --altitude 40", "--output NAME.plan writes NAME-1.plan")
	d.refuses(1, "solve set64 -f plan --altitude 40", "needs latitude and longitude")
	if _, said := d.exits(1, "solve buoys.csv --speed 20 --deadline 900 -f plan --altitude 40"); !strings.Contains(said, "give --speed a unit") {
		t.Errorf("with a bare speed it said %q", said)
	}
	if _, said := d.exits(0, twoDrones+"-o a.plan --altitude 100ft"); !strings.Contains(said, "wrote a-1.plan and a-2.plan") {
		t.Errorf("it said %q", said)
	}
	first, second := d.load("a-1.plan"), d.load("a-2.plan")
	if first == second || !strings.Contains(second, `"Altitude": 30.48`) {
		t.Errorf("the plans are\n%s\n%s", first, second)
	}
	d.prints("solve buoys.csv -b 20km --epochs 2 -f plan --altitude 40", `"fileType": "Plan"`)
}

func TestPlansThatCannotBeWrittenLeaveTheResultOnTheScreen(t *testing.T) {
	d := newDesk(t)
	if err := os.Mkdir("a-2.plan", 0o700); err != nil {
		t.Fatal(err)
	}
	if out, said := d.exits(1, twoDrones+"-o a.plan --altitude 40"); !strings.Contains(out, `"routes"`) || !strings.Contains(said, "cannot write a-2.plan") {
		t.Errorf("it printed %q and said %q", out, said)
	}
}
