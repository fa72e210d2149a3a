//go:build unix

package instances_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"
)

// sitesAs lays out an id, x, y and a reward for each site, under an indexed format.
func sitesAs(count int, format string) []string {
	random, rows := rand.New(rand.NewPCG(1, 1)), make([]string, count)
	for i := range rows {
		rows[i] = fmt.Sprintf(format, i+1, 14+random.Float64(), 50+random.Float64(), random.IntN(100))
	}
	return rows
}

// cpuTime counts the garbage collector's threads too, and not the time given to other programs.
func cpuTime() time.Duration {
	var usage syscall.Rusage
	must(0, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func BenchmarkRead(b *testing.B) {
	lines := func(count int, format string) string { return strings.Join(sitesAs(count, format+"\n"), "") }
	for _, format := range []struct {
		name string
		file func(count int) string
	}{
		{"csv", func(n int) string { return "id,x,y,reward\n" + lines(n, "s%d,%.6f,%.6f,%d") }},
		{"latlon", func(n int) string { return "id,lon,lat,reward\n" + lines(n, "s%d,%.6f,%.6f,%d") }},
		{"classic", func(n int) string { return "9 1\n" + lines(n, "%.6[2]f %.6f %d") }},
		{"oplib", func(n int) string {
			return fmt.Sprintf("DIMENSION: %d\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n%sNODE_SCORE_SECTION\n%s",
				n, lines(n, "%[1]d %.6f %.6f"), lines(n, "%d %[4]d"))
		}},
		{"geojson", func(n int) string {
			return features(sitesAs(n, point(`"name": "s%d", "reward": %[4]d`, "%.6[2]f, %.6f"))...)
		}},
		{"gpx", func(n int) string {
			return "<gpx>" + lines(n, `<wpt lon="%.6[2]f" lat="%.6f"><name>s%[1]d</name><desc>reward: %[4]d</desc></wpt>`) + "</gpx>"
		}},
		{"names", func(n int) string { return "name,x,y,reward\n" + lines(n, "s%d,%.6f,%.6f,%d") }},
		{"wkt", func(n int) string { return "id,wkt,reward\n" + lines(n, "s%d,POINT (%.6f %.6f),%d") }},
		{"json", func(n int) string {
			return "[" + strings.Join(sitesAs(n, `{"id": "s%d", "lon": %.6f, "lat": %.6f, "reward": %d}`), ",") + "]"
		}},
		{"kml", func(n int) string {
			return "<kml>" + lines(n, `<Placemark><name>s%d</name><Point><coordinates>%.6f,%.6f</coordinates></Point>`+
				`<ExtendedData><Data name="reward"><value>%d</value></Data></ExtendedData></Placemark>`) + "</kml>"
		}},
		{"xlsx", func(n int) string {
			rows := [][]any{{"id", "x", "y", "reward"}}
			for i := range n {
				rows = append(rows, []any{fmt.Sprint("s", i), 20000 + i%317, float64(i/317) / 8, i % 100})
			}
			return workbook(nil, rows...)
		}},
	} {
		for _, count := range []int{10_000, 100_000, 200_000} {
			b.Run(fmt.Sprint(format.name, "/", count), func(b *testing.B) {
				file := format.file(count)
				b.ReportAllocs()
				runtime.GC()
				before := cpuTime()
				for b.Loop() {
					if got := len(must(read(file)).Base().Sites); got != count {
						b.Fatalf("read %d sites", got)
					}
				}
				b.ReportMetric((cpuTime()-before).Seconds()/float64(b.N), "cpu-s/op")
			})
		}
	}
}
