package mapview

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"orienteer/solver/op"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/theme"
)

func drawn(s Scene, width, height int) string {
	c := canvas.New(width, height)
	s.Draw(c)
	return c.String(&theme.Theme{})
}

// square has its start and its end at the bottom corners, and a route through the top left one.
func square(t *testing.T) Scene {
	at := func(x, y, reward float64) op.Site { return op.Site{Point: op.Point{X: x, Y: y}, Reward: reward} }
	p := &op.Problem{Sites: []op.Site{at(0, 0, 0), at(4, 0, 0), at(0, 4, 1), at(4, 4, 2)}, End: 1, Budget: 10}
	best, err := p.Solution([]op.Route{p.RouteThrough(2)})
	if err != nil {
		t.Fatal(err)
	}
	return Scene{Field: NewField(p), Best: &best}
}

func TestASquareLooksSquareAndShowsWhatIsCollected(t *testing.T) {
	scene := square(t)
	scene.Hidden = RouteLayer
	want := strings.Join([]string{
		"      ●       ○      ",
		"                     ",
		"                     ",
		"                     ",
		"      S       E      ",
	}, "\n")
	if got := drawn(scene, 21, 5); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestLayersComeAndGoWithTheirLegend(t *testing.T) {
	scene := square(t)
	for layer, entry := range map[Layers]string{SitesLayer: "collected", RouteLayer: "best"} {
		scene.Hidden = 0
		shown := drawn(scene, 100, 20)
		scene.Hidden = layer
		if hidden := drawn(scene, 100, 20); !strings.Contains(shown, entry) || strings.Contains(hidden, entry) {
			t.Errorf("%q does not follow its layer:\n%s\n%s", entry, shown, hidden)
		}
	}
}

func TestZoomKeepsTheChosenSiteInView(t *testing.T) {
	scene, site := square(t), 3
	scene.Cursor = &site
	for range maxZoom + 2 {
		scene.View = scene.View.Zoomed(1).CentredOn(scene.Field, scene.Field.Problem.Sites[site].Point)
		if picture := drawn(scene, 40, 12); !strings.Contains(picture, "[○]") {
			t.Fatalf("at %gx:\n%s", scene.View.Magnification(), picture)
		}
	}
}

func TestAnyFieldShowsItsStartAtAnySize(t *testing.T) {
	for _, far := range []op.Point{{}, {X: 5}, {Y: 5}, {X: 1e-200, Y: 1e-200}, {X: 1e100, Y: -1e100}} {
		p := &op.Problem{Sites: []op.Site{{}, {Point: far, Radius: 1e100}}}
		for size := range 40 {
			if picture := drawn(Scene{Field: NewField(p)}, size, size/2); size >= 8 && !strings.Contains(picture, "S") {
				t.Fatalf("a field to %v:\n%s", far, picture)
			}
		}
	}
}

// BenchmarkDraw100000Sites has a route of short legs through half of them.
func BenchmarkDraw100000Sites(b *testing.B) {
	const side = 316
	random := rand.New(rand.NewPCG(1, 1))
	p, tour := &op.Problem{}, op.Tour{}
	for i := range side * side {
		point := op.Point{X: math.Abs(float64(i%(2*side)-side)) + random.Float64(), Y: float64(i/side) + random.Float64()}
		p.Sites = append(p.Sites, op.Site{Point: point, Reward: random.Float64(), Radius: 0.3})
		if i%2 == 0 {
			tour.Route, tour.Collected = append(tour.Route, op.Stop{Site: i, Point: point}), append(tour.Collected, i)
		}
	}
	scene := Scene{Field: NewField(p), Best: &op.Solution{Tours: []op.Tour{tour}}, Current: []op.Route{tour.Route}}
	for b.Loop() {
		scene.Draw(canvas.New(110, 56))
	}
}
