package instances_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"orienteer/instances"
)

func workbook(edit func(*excelize.File), rows ...[]any) string {
	book := excelize.NewFile()
	for i, row := range rows {
		must(0, book.SetSheetRow("Sheet1", must(excelize.CoordinatesToCellName(1, i+1)), &row))
	}
	if edit != nil {
		edit(book)
	}
	return must(book.WriteToBuffer()).String()
}

func gzipped(content string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	must(w.Write([]byte(content)))
	must(0, w.Close())
	return packed.String()
}

func features(list ...string) string {
	return "{\"type\": \"FeatureCollection\", \"features\": [\n" + strings.Join(list, ",\n") + "]}"
}

func point(properties, coordinates string) string {
	return `{"type": "Feature", "properties": {` + properties + `}, "geometry": {"type": "Point", "coordinates": [` + coordinates + `]}}`
}

const (
	plainTable = "name,x,y,reward\nbase,0,0,0\nMühle,1.5,-2,3\n"
	plainSites = "base 0 0 0 0; Mühle 1.5 -2 3 0 | base > base"
	waypoints  = `<?xml version="1.0"?>
<gpx xmlns="http://www.topografix.com/GPX/1/1" xmlns:o="urn:o">
<wpt lat="50" lon="14"><name>home</name></wpt>
<wpt lat="50.1" lon="14.1"><name>a &amp; b</name><desc>Reward: 5, radius: 0.2 km</desc></wpt>
<wpt lat="50.2" lon="14"><name>c</name><extensions><o:reward>7</o:reward><o:radius>30</o:radius></extensions></wpt>
<trk><trkseg><trkpt lat="1" lon="1"/></trkseg></trk>
</gpx>`
	nodes = "NAME: t\nTYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n"
)

// readable holds files with their sites, and a part of the notes, or "" if there must be none.
var readable = map[string]struct{ content, sites, note string }{
	"csv":              {plainTable, plainSites, ""},
	"tsv in any order": {"Score\tY\tLabel\tX\n0\t0\tbase\t0\n3\t-2\tMühle\t1.5", plainSites, ""},
	"saved in Europe":  {"\ufeffSurvey;;;\r\n;;;\r\nName;X;Y;Prize\r\nbase;0;0;0\r\n\r\nMühle;1,5;-2;3\r\n;;;\r\n", plainSites, ""},
	"quotes, spaces":   {"name , x, y, profit\n \"base\" ,0, 0,0\n\"Mühle\", \"1,5\" , −2, 3\n", plainSites, ""},
	"utf-16":           {must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plainTable)), plainSites, ""},
	"western page":     {must(charmap.Windows1252.NewEncoder().String(plainTable)), plainSites, "line 3 is not UTF-8"},
	"cyrillic page": {
		must(charmap.Windows1251.NewEncoder().String("id,x,y,value\nbase,0,0,0\nМельница,1,2,3\n")),
		"base 0 0 0 0; Мельница 1 2 3 0 | base > base", "Windows-1251",
	},
	"stray byte":     {"id,x,y,value\nbase,0,0,0\näöü\xff,1,2,3\n", "base 0 0 0 0; äöü\ufffd 1 2 3 0 | base > base", "bad byte"},
	"gzip":           {gzipped(plainTable), plainSites, ""},
	"unused columns": {"name,x,y,reward,owner,age\nbase,0,0,0,a,1\nMühle,1.5,-2,3,b,2\n", plainSites, `not used: "owner", "age"`},
	"remark":         {"name,x,y,reward,note\nbase,0,0,0\nMühle,1.5,-2,3\n,,,,checked\n", plainSites, "line 4 was skipped"},
	"totals":         {plainTable + "Total,1.5,-2,3\n", plainSites, "line 4 was skipped"},
	"a site called Total": {
		plainTable + "Total,7,7,1\n", "base 0 0 0 0; Mühle 1.5 -2 3 0; Total 7 7 1 0 | base > base", "line 4 was read as a site",
	},
	"no ends":    {"x,y,value,range\n0,0,1,0\n1,1,2,0.5\n", "1 0 0 1 0; 2 1 1 2 0.5 | 1 > 1", "closed tour from the first"},
	"no rewards": {"id,x,y\nEnd,0,0\nb,2,2\nSTART,1,1\n", "End 0 0 0 0; b 2 2 1 0; START 1 1 0 0 | START > End", "the reward 1"},
	"thousands":  {"id,x,y,value\nbase,0.5,0,\"1,200\"\n", "base 0.5 0 1200 0 | base > base", "1,200 was read as 1200"},
	"degrees": {
		"id,lng,lat,value,radius (km)\nhome,14°30'E,50.5 S,0,\na,14.6,-50.4,2,0.25\nb,14.7,-50.4,2,40m\n",
		"home 14.5 -50.5 0 0; a 14.6 -50.4 2 250; b 14.7 -50.4 2 40 | home > home", "",
	},
	"xlsx": {workbook(nil, []any{"Survey"}, nil, []any{"Name", "X", "Y", "Score"}, []any{"base", 0, 0, 0}, []any{"Mühle", 1.5, -2, "3"}), plainSites, ""},
	"geojson": {
		features(point(`"name": "home"`, "14, 50"), `{"type": "Feature", "geometry": null}`, point(`"name": "a", "Score": "2.5"`, "14.1, 50.1, 300")),
		"home 14 50 0 0; a 14.1 50.1 2.5 0 | home > home", "feature 2 was left out for lack of a position",
	},
	"geojson lines": {
		`{"type": "Feature", "id": "b\u0061se", "geometry": {"type": "MultiPoint", "coordinates": [[1, 2]]}}` + "\n" + point(`"id": 7, "value": 3`, "1, 2.1"),
		"base 1 2 0 0; 7 1 2.1 3 0 | base > base", "",
	},
	"gpx":          {waypoints, "home 14 50 0 0; a & b 14.1 50.1 5 200; c 14 50.2 7 30 | home > home", ""},
	"classic":      {"9 1\r\n0 0 0\r\n1 0 0\r\n2 2 5\r\n", "1 0 0 0 0; 2 1 0 0 0; 3 2 2 5 0 | 1 > 2", ""},
	"team":         {"n 3\nm 1\ntmax 9\n0 0 0\n2 2 5\n1 0 0\n", "1 0 0 0 0; 2 2 2 5 0; 3 1 0 0 0 | 1 > 3", ""},
	"ceop":         {"5 5 0 0 0\n6 5 0 0 0\n2 3 0 1.5 7\n", "1 5 5 0 0; 2 6 5 0 0; 3 2 3 7 1.5 | 1 > 2", "x y z radius reward"},
	"ceop with id": {"0 5 5 0 0\n1 6 5 0 0\n2 2 3 7 1.5\n", "0 5 5 0 0; 1 6 5 0 0; 2 2 3 7 1.5 | 0 > 1", "id x y reward radius"},
	"tsp":          {nodes, "1 0 0 1 0; 2 3 4 1 0 | 1 > 1", "the reward 1"},
	"oplib":        {"ODD_KEY : 7\n" + nodes + "NODE_SCORE_SECTION\n2 8\n1 4\nDEPOT_SECTION\n2\n-1\nEOF\n", "1 0 0 4 0; 2 3 4 8 0 | 2 > 2", ""},
}

func TestFilesOpenAsPeopleSaveThem(t *testing.T) {
	for name, c := range readable {
		in, err := read(c.content)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		if got := outline(in); got != c.sites {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c.sites)
		}
		if notes := strings.Join(in.Notes, "\n"); !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%s: the notes are %q, want %q", name, notes, c.note)
		}
	}
}

func shownAsDate(book *excelize.File) {
	must(0, book.SetCellStyle("Sheet1", "B2", "B2", must(book.NewStyle(&excelize.Style{NumFmt: 14}))))
}

// refused holds files by a part of their error.
var refused = map[string]string{
	"the file is empty":                                          " \n",
	"line 2: a zero byte":                                        "x,y\n1,\x002\n",
	"the format is not recognised":                               "once upon a time\n",
	"the file has no sites":                                      "x,y\n",
	"line 1: the header needs the columns":                       "name,x,reward\na,1,2\n",
	`line 3: x is "NaN", but must be a finite`:                   "x,y\n0,0\nNaN,1\n",
	`line 2: y is "1e999"`:                                       "x,y\n0,1e999\n",
	"line 2: the reward is -1":                                   "x,y,reward\n0,0,-1\n",
	"line 2: the radius is -2":                                   "x,y,radius\n0,0,-2\n",
	"line 2: the reward is missing":                              "x,y,reward\n0,0,\n",
	`line 4: duplicate id "a", first used at line 2`:             "id,x,y\na,0,0\nb,1,1\na,2,2\n",
	"line 2: the latitude is 95":                                 "lat,lon\n95,0\n",
	"line 2: 4 values stand under a header of 2":                 "x,y\n1,5,2,5\n",
	"line 3: a quote opens here":                                 "x,y,id\n0,0,a\n1,1,\"b\n2,2,c\n",
	"could be 1234 or 1.2340":                                    "x\ty\n1,234\t5\n",
	`both "score" and "value" could be the reward`:               "x,y,score,value\n0,0,1,2\n",
	`both "home" and "base" could be the start`:                  "id,x,y\nhome,0,0\nbase,1,1\n",
	"must have the same unit":                                    "x (km),y (km),radius (m)\n0,0,1\n",
	"the field is too wide":                                      "lat,lon\n50,14\n40,-74\n",
	`row 2: cell B2 under "y" is the date`:                       workbook(shownAsDate, []any{"x", "y"}, []any{1, 45000}),
	`sheet "Sheet1", row 2: x is "n/a"`:                          workbook(nil, []any{"x", "y"}, []any{"n/a", 1}),
	"the workbook cannot be read":                                workbook(nil)[:900],
	"old .xls":                                                   "\xd0\xcf\x11\xe0\xa1\xb1",
	"line 3, feature 2: the latitude is 95":                      features(point("", "0, 0"), point("", "0, 95")),
	"line 2: the JSON is broken":                                 features(point("", "NaN, 0")),
	"line 2: the JSON ends too early":                            strings.TrimSuffix(features(point("", "0, 0")), "}"),
	"line 3: more JSON follows":                                  features() + "\n{}",
	"line 2, feature 1: the geometry is no object":               features(`{"geometry": 5}`),
	"line 1: the JSON is broken":                                 "// sites\n" + features(),
	"not a GeoJSON FeatureCollection":                            `{"version": 1}`,
	`in the system "EPSG:2263"`:                                  `{"type": "FeatureCollection", "crs": {"properties": {"name": "EPSG:2263"}}}`,
	"line 3: the latitude is missing":                            strings.Replace(waypoints, `lat="50" `, "", 1),
	"the XML ends inside":                                        strings.TrimSuffix(waypoints, "</gpx>"),
	`this XML is "svg"`:                                          "<svg></svg>",
	"line 3: expected 3 values":                                  "9 1\n0 0 0\n1 0\n",
	"line 2: the number of vehicles is 2.5, but must be a whole": "n 2\nm 2.5\ntmax 9\n0 0 0\n1 0 0\n",
	"line 1: n is 3, but the file has 2 points":                  "n 3\nm 1\ntmax 9\n0 0 0\n1 0 0\n",
	"the columns could be":                                       "0 1 0 2 3\n1 1 0 2 3\n2 1 0 2 3\n",
	"line 7: duplicate node 1":                                   strings.Replace(nodes, "2 3 4", "1 3 4", 1),
	`line 4: EDGE_WEIGHT_TYPE "EUC_3D" is not supported`:         strings.Replace(nodes, "EUC_2D", "EUC_3D", 1),
	"line 3: DIMENSION is 9999999999: more than 1000000 sites":   strings.Replace(nodes, ": 2", ": 9999999999", 1),
	"line 7: the matrix has 63 values":                           strings.Replace(sample("matrix.oplib"), " 5 0\n", " 5\n", 1),
	"this is a tour":                                             "TYPE : TOUR\nDIMENSION : 1\nTOUR_SECTION\n1\n-1\n",
}

func TestBadInputGetsTheFileTheLineAndTheCause(t *testing.T) {
	for part, content := range refused {
		_, err := read(content)
		wantError(t, err, part)
		wantError(t, err, "file: ")
	}
}

func TestAFalseDimensionAllocatesNothing(t *testing.T) {
	for _, content := range []string{
		strings.Replace(nodes, ": 2", ": 1000000", 1), strings.Replace(sample("matrix.oplib"), ": 8", ": 5000", 1),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := read(content)
		runtime.ReadMemStats(&after)
		wantError(t, err, "DIMENSION")
		if used := after.TotalAlloc - before.TotalAlloc; used > 200_000 {
			t.Errorf("%v, after allocating %d bytes", err, used)
		}
	}
}

func TestTooManySitesAreRefused(t *testing.T) {
	_, err := read("9 1\n" + strings.Repeat("0 0 0\n", 1_000_001))
	wantError(t, err, "line 1000002: more than 1000000 sites")
}

func TestEndsAreIdsPositionsOrPoints(t *testing.T) {
	const table = "id,name,x,y\n3,depot,0,0\nb,barn,1,1\nc,ford,2,2\n"
	for ends, want := range map[instances.Ends]string{
		{}:                         "| 3 > 3",
		{Start: "b"}:               "| b > b",
		{End: "ford"}:              "| 3 > c",
		{Start: "2", End: "3"}:     "| b > 3",
		{Start: "1,1", End: "5,6"}: "end 5 6 0 0 | b > end",
	} {
		if got := outline(must(instances.Read(strings.NewReader(table), "file", ends))); !strings.HasSuffix(got, want) {
			t.Errorf("%+v gives %s, want %s", ends, got, want)
		}
	}
	_, err := instances.Read(strings.NewReader(table), "file", instances.Ends{End: "4"})
	wantError(t, err, `the end "4" is neither a site's id, nor a position from 1 to 3`)
}

func TestSettingsSayWhatTheyChangeOrWhyNot(t *testing.T) {
	tsp := must(read(nodes))
	if _, _, err := tsp.Problem(instances.Settings{}); !errors.Is(err, instances.ErrNoBudget) {
		t.Errorf("without a budget: %v", err)
	}
	withRadius := instances.Settings{Budget: new(10.0), Radius: new(1.0)}
	p, notes, err := tsp.Problem(withRadius)
	if err != nil || p.Metric != nil || len(notes) != 1 || p.Sites[0].Radius != 0 || p.Sites[1].Radius != 1 || tsp.Base().HasRadii() {
		t.Errorf("with a radius: %+v, %q, %v", p, notes, err)
	}
	_, _, err = must(read(sample("matrix.oplib"))).Problem(withRadius)
	wantError(t, err, "a radius needs plane coordinates")
}

func TestARadiusSaysHowMuchLongerItMakesATTDistances(t *testing.T) {
	att := must(read(strings.NewReplacer("EUC_2D", "ATT", "2 3 4", "2 3000 4000").Replace(nodes)))
	kept, silence, _ := att.Problem(instances.Settings{Budget: new(1.0), Radius: new(0.0)})
	plane, notes, _ := att.Problem(instances.Settings{Budget: new(1.0), Radius: new(1.0)})
	want := fmt.Sprintf("about %.2f times as long", plane.Distance(0, 1)/kept.Distance(0, 1))
	if kept.Metric == nil || silence != nil || len(notes) != 1 || !strings.Contains(notes[0], want) {
		t.Errorf("radius 0 gives %v and %q, and radius 1 %q, want %q", kept.Metric, silence, notes, want)
	}
}

func TestLengthsTakeUnitsOnlyOnEarth(t *testing.T) {
	buoys := must(read(sample("buoys.csv")))
	for text, want := range map[string]float64{"35km": 35000, "200m": 200, "200": 200, "1.1 km": 1100, "2nmi": 3704} {
		if got, err := buoys.ParseLength(text); got != want || err != nil {
			t.Errorf("%s is %g, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "-1", "NaN", "5 parsecs", "km"} {
		_, err := buoys.ParseLength(text)
		wantError(t, err, "the length")
	}
	_, err := open("set64").ParseLength("5km")
	wantError(t, err, "no latitude and longitude")
}
