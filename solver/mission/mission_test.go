package mission_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"orienteer/solver/mission"
)

type parser func(string) (mission.Quantity, error)

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-12*max(1, math.Abs(b)) }

// checkSpellings takes the spellings of a value, separated by bars, under the one that Format gives.
func checkSpellings(t *testing.T, parse parser, values map[string]float64) {
	t.Helper()
	for spellings, value := range values {
		usual, _, _ := strings.Cut(spellings, "|")
		for text := range strings.SplitSeq(spellings, "|") {
			q, err := parse(text)
			if got := mission.Format(q.Number, q.Unit); err != nil || got != usual || !near(q.Value, value) {
				t.Errorf("%q is %s, worth %g (%v); want %s, worth %g", text, got, q.Value, err, usual, value)
			}
		}
	}
}

func checkRefusals(t *testing.T, parse parser, refusals map[string]string) {
	t.Helper()
	for spellings, part := range refusals {
		for text := range strings.SplitSeq(spellings, "|") {
			if q, err := parse(text); err == nil || !strings.Contains(err.Error(), part) {
				t.Errorf("%q gives %+v and %v, want an error with %q", text, q, err, part)
			}
		}
	}
}

func TestSpeedsAndPaces(t *testing.T) {
	checkSpellings(t, mission.ParseSpeed, map[string]float64{
		"2| 2.0 |+2|2e0": 2, "12m/s|12 m/s|12 M/S|12mps|12 metres per second|12 m / sec": 12,
		"4.5km/h|4,5 km/h|4.5kph|4.5 kmh|4.5km/hr": 1.25, "3mph|3 MPH": 1.34112, "3mi/h": 1.34112, "36kn|36 knots|36kt": 18.52,
		"90m/min": 1.5, "10ft/s|10fps": 3.048, "8min/km|8 min/km|8:00/km|8m/km|8 minutes per kilometre": 1000.0 / 480,
		"7.5min/km|7:30/km|7:30 min/km": 1000.0 / 450, "450s/km|7m30s/km": 1000.0 / 450, "2min/100m|2:00/100 m": 100.0 / 120,
		"12min/mi|12:00/mile": 1609.344 / 720,
	})
	checkRefusals(t, mission.ParseSpeed, map[string]string{
		"0|0km/h|0min/km": "above 0", "-3|-3mph": "negative",
		"|fast|km/h|4km|4/h|9/km|4km/kg|7:75/km|1,000|NaN|inf|1e999|0x10|4.5.1|2min/0m": "not a speed",
	})
}

func TestLengthsOfTime(t *testing.T) {
	for _, parse := range []parser{mission.ParseTime, mission.ParseDuration} {
		checkSpellings(t, parse, map[string]float64{
			"45": 45, "9.3|9.30": 9.3, "45s|45 sec|45 Seconds": 45, "30min|30m|30 mins|30\u00a0min.|PT30M": 1800, "1.1h|1,1 hours": 3960,
			"90min|1h30m|1h30|1 h 30 min|1 hour, 30 minutes": 5400, "150s|2min30|2m30s": 150, "2d|2 days": 172800,
		})
		checkRefusals(t, parse, map[string]string{"-5min": "negative", "|soon|h|30m1h|1h1h|1h75|5 km|45s30|1,500s": "is not a"})
	}
	checkSpellings(t, mission.ParseDuration, map[string]float64{"45min|0:45:00": 2700})
	checkRefusals(t, mission.ParseDuration, map[string]string{"1:30": "write 1h30m or 1min30s", "2pm": "not a length of time"})
}

func TestTimesOfDay(t *testing.T) {
	checkSpellings(t, mission.ParseTime, map[string]float64{
		"09:30|9:30|09:30:00|9:30 AM|9.30am": 34200, "14:00|2:00 PM|2pm|2 p.m.|2:00:00\u202fPM": 50400, "09:30:15": 34215,
		"00:00|12am|midnight": 0, "12:00|12:00 pm|noon": 43200, "00:30|12:30 AM": 1800, "25:00": 90000,
	})
	checkRefusals(t, mission.ParseTime, map[string]string{"9:5|9:60|13pm|:30|9:30-10:00|2026-05-01 09:30": "not a time"})
}

func TestABudgetIsATimeOnlyBeyondDoubt(t *testing.T) {
	for text, want := range map[string]bool{
		"2h": true, "90min": true, "5h30m": true, "45 s": true, "30m30s": true,
		"30m": false, "30 M": false, "30": false, "3mi": false, "5km": false, "1:2:3": false, "10:20:05": false, "none": false,
	} {
		if mission.IsDuration(text) != want {
			t.Errorf("IsDuration(%q) is %t", text, !want)
		}
	}
}

func TestQuotasPricesAndUnitsOfMatrices(t *testing.T) {
	checkSpellings(t, mission.ParseQuota, map[string]float64{"500": 500, "80%|80 %": 0.8, "0": 0})
	checkRefusals(t, mission.ParseQuota, map[string]string{"101%": "100% at most", "-1": "negative", "most|5km|%": "not a quota"})
	checkSpellings(t, mission.ParsePrice, map[string]float64{"0.5|.5": 0.5, "2/km|2 per km|2 / KM": 0.002, "36/h": 0.01, "1/100m": 0.01})
	checkRefusals(t, mission.ParsePrice, map[string]string{"-1": "negative", "2km|/km|2/kg": "not a price"})
	checkRefusals(t, mission.ParseMatrixUnit, map[string]string{"m": "minutes or metres", "|furlongs": "not a unit"})
}

func TestOnlyUnitsOfTimeAreTimes(t *testing.T) {
	for text, want := range map[string]bool{"2/h": true, "2/10min": true, "2/m": false, "2/km": false, "2": false} {
		if price, _ := mission.ParsePrice(text); price.IsTime() != want {
			t.Errorf("%s is a price on time: %t", text, !want)
		}
	}
	for text, want := range map[string]bool{"s": true, "Minutes": true, "h": true, "km": false, "metres": false} {
		if unit, err := mission.ParseMatrixUnit(text); err != nil || unit.IsTime() != want {
			t.Errorf("%s gives %+v, %v", text, unit, err)
		}
	}
}

func TestListsOfSitesGoThereAndBack(t *testing.T) {
	for _, sites := range [][]string{nil, {"a"}, {"none"}, {"mast 1", "Smith, J", `the "Ship"`, "None"}} {
		if got, err := mission.SplitSites(mission.JoinSites(sites)); err != nil || !slices.Equal(got, sites) {
			t.Errorf("%q came back as %q, %v", sites, got, err)
		}
	}
	if got, _ := mission.SplitSites(` a , "b,c",, d`); !slices.Equal(got, []string{"a", "b,c", "d"}) {
		t.Errorf("got %q", got)
	}
	if _, err := mission.SplitSites(`"a,b`); err == nil {
		t.Error("an open quote is taken")
	}
}

// FuzzQuantities holds every parser to a finite value that Format writes back.
func FuzzQuantities(f *testing.F) {
	for _, seed := range []string{"4.5km/h", "7:30/km", "1h30m", "2:00 PM", "80%", "2/100m", "0:45:00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, parse := range []parser{mission.ParseSpeed, mission.ParseTime, mission.ParseDuration, mission.ParseQuota, mission.ParsePrice} {
			q, err := parse(text)
			if err != nil {
				continue
			}
			if !(q.Value >= 0 && q.Value < math.Inf(1)) {
				t.Fatalf("%q is worth %g", text, q.Value)
			}
			again, err := parse(mission.Format(q.Number, q.Unit))
			if q.Number < 1e9 && (err != nil || again.Unit != q.Unit || math.Abs(again.Value-q.Value) > 0.5+1e-9*q.Value) {
				t.Fatalf("%q is %+v, and comes back as %+v, %v", text, q, again, err)
			}
		}
	})
}
