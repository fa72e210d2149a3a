package itinerary

import (
	"math"
	"slices"
	"testing"

	"orienteer/solver/op"
)

// street runs from 0 to 10 along the x axis. Site 2 is on it, site 3 beside it, and site 4 is 12 off its middle.
func street() *op.Problem {
	at := func(x, y, radius float64) op.Site {
		return op.Site{Point: op.Point{X: x, Y: y}, Reward: 1, Radius: radius}
	}
	p := &op.Problem{Sites: []op.Site{at(0, 0, 0), at(10, 0, 0), at(0, 0, 0), at(6, 1, 1), at(5, 12, 0)}, End: 1, Budget: 100}
	p.Clock = &op.Clock{Speed: 2, Deadline: 100, Visits: slices.Repeat([]op.Visit{op.AnyTime()}, 5)}
	p.Clock.Visits[2].Service, p.Clock.Visits[2].Open = 3, 1
	return p
}

func solved(t *testing.T, p *op.Problem, sites ...int) []op.Tour {
	t.Helper()
	solution, err := p.Solution([]op.Route{p.RouteThrough(sites...)})
	if err != nil {
		t.Fatal(err)
	}
	return solution.Tours
}

func TestASitePassedByHasItsPlaceAndTime(t *testing.T) {
	p := street()
	want := []Entry{
		{Site: 0},
		{Site: 2, Reward: 1, Timing: op.Timing{Begin: 1, Leave: 4}, position: 1},
		{Site: 3, Reward: 1, Distance: 6, Timing: op.Timing{Arrive: 7, Begin: 7, Leave: 7}, Passing: true, position: 1.6},
		{Site: 1, Distance: 10, Timing: op.Timing{Arrive: 9, Begin: 9, Leave: 9}, position: 2},
	}
	if got := Of(p, solved(t, p, 2)[0]); !slices.Equal(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func TestADetourNamesWhatItAddsAndBreaks(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*op.Problem)
		length float64
		breaks Break
	}{
		"it fits":                       {func(*op.Problem) {}, 16, Break{}},
		"budget":                        {func(p *op.Problem) { p.Budget = 20 }, 16, Break{op.LimitBudget, 0, 26, 20}},
		"deadline":                      {func(p *op.Problem) { p.Clock.Deadline = 10 }, 16, Break{op.LimitDeadline, 0, 17, 10}},
		"window":                        {func(p *op.Problem) { p.Clock.Visits[4].Close = 6 }, 16, Break{op.LimitWindow, 4, 10.5, 6}},
		"a longer way keeps the window": {func(p *op.Problem) { p.Clock.Visits[4].Close = 8 }, 26, Break{}},
		"a radius":                      {func(p *op.Problem) { p.Sites[4].Radius = 7 }, 2*math.Hypot(5, 5) - 10, Break{}},
		"free end":                      {func(p *op.Problem) { p.End, p.FreeEnd = 0, true }, 13, Break{}},
	} {
		p := street()
		c.change(p)
		detour, ok := ShortestDetour(p, solved(t, p, 2), 4)
		if detour.Breaks == nil {
			detour.Breaks = &Break{}
		}
		if !ok || math.Abs(detour.Length-c.length) > 1e-6 || math.Abs(detour.Time-c.length/2) > 1e-6 || *detour.Breaks != c.breaks {
			t.Errorf("%s: %+v breaks %+v", name, detour, detour.Breaks)
		}
	}
}
