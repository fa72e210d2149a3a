package op_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"orienteer/solver/op"
)

// star has a depot, a site 3 to the east worth 5, and one 4 to the north worth 7. They are 5 apart.
func star(change func(*op.Problem)) *op.Problem {
	p := &op.Problem{Sites: []op.Site{site(0, 0, 0, 0), site(3, 0, 5, 0), site(0, 4, 7, 0)}, Budget: 12}
	change(p)
	return p
}

// clock gives the eastern site a visit, at speed 1.
func clock(deadline float64, east op.Visit) *op.Clock {
	return &op.Clock{Speed: 1, Deadline: deadline, Visits: []op.Visit{op.AnyTime(), east, op.AnyTime()}}
}

func matrix(t *testing.T, legs ...float64) *op.Matrix {
	t.Helper()
	m, err := op.NewMatrix(int(math.Sqrt(float64(len(legs)))), legs)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestTheRulesOfMissions(t *testing.T) {
	none := op.Unlimited()
	for name, c := range map[string]struct {
		change func(*op.Problem)
		stops  [][]int
		want   string // the reward and the length, or a part of the error
	}{
		"each vehicle has its own budget": {func(p *op.Problem) { p.Vehicles, p.Budget = 2, 8 }, [][]int{{1}, {2}}, "12 14"},
		"a reward counts once":            {func(p *op.Problem) { p.Vehicles = 2 }, [][]int{{1}, {1}}, "5 12"},
		"a vehicle over its budget":       {func(p *op.Problem) { p.Vehicles, p.Budget = 2, 7 }, [][]int{{1}, {2}}, "vehicle 2: the route is 8 long"},
		"a route is missing":              {func(p *op.Problem) { p.Vehicles = 2 }, [][]int{{1}}, "each vehicle needs a route"},
		"a free end":                      {func(p *op.Problem) { p.FreeEnd = true }, [][]int{{1, 2}}, "12 8"},
		"staying at a free end":           {func(p *op.Problem) { p.FreeEnd, p.Sites[1].Radius = true, 3 }, [][]int{{}}, "5 0"},
		"a required site left out":        {func(p *op.Problem) { p.Required = []int{1, 2} }, [][]int{{1}}, `1 of the 2 required sites, and leaves out "3"`},
		"a skipped site as a stop":        {func(p *op.Problem) { p.Skipped = []int{1} }, [][]int{{1}}, "which is skipped"},
		"a skipped site passed by":        {func(p *op.Problem) { p.Skipped, p.Sites[1].Radius = []int{1}, 3 }, [][]int{{2}}, "7 8"},
		"a quota that is met":             {func(p *op.Problem) { p.Question = op.Question{Goal: op.CollectQuota, Quota: 7} }, [][]int{{2}}, "7 8"},
		"a quota that is missed":          {func(p *op.Problem) { p.Question = op.Question{Goal: op.CollectQuota, Quota: 7} }, [][]int{{1}}, "short of the quota of 7"},
		"all includes a worthless site": {
			func(p *op.Problem) { p.Question.Goal, p.Sites[2].Reward = op.CollectAll, 0 }, [][]int{{1}}, `leaves out "3"`,
		},
		"service may begin at the close": {func(p *op.Problem) { p.Clock = clock(none, op.Visit{Service: 9, Close: 9}) }, [][]int{{2, 1}}, "12 12"},
		"but not after it": {
			func(p *op.Problem) { p.Clock = clock(none, op.Visit{Close: 8.99}) }, [][]int{{2, 1}}, "reached at 9, after it closes at 8.99",
		},
		"waiting counts against the deadline": {
			func(p *op.Problem) { p.Clock = clock(10, op.Visit{Service: 1, Open: 7, Close: none}) }, [][]int{{1}}, "over at 11, after the deadline of 10",
		},
		"so does the last service at a free end": {
			func(p *op.Problem) { p.FreeEnd, p.Clock = true, clock(4, op.Visit{Service: 2, Close: none}) }, [][]int{{1}}, "over at 5",
		},
		"passing a site with a service time collects nothing": {
			func(p *op.Problem) { p.Clock, p.Sites[1].Radius = clock(none, op.Visit{Service: 1, Close: none}), 3 }, [][]int{{2}}, "7 8",
		},
		"no site is a stop of two routes under a matrix": {
			func(p *op.Problem) { p.Vehicles, p.Metric = 2, matrix(t, 0, 1, 1, 1, 0, 1, 1, 1, 0) }, [][]int{{1}, {1}}, `visits site "2" twice`,
		},
		"a one-way leg": {func(p *op.Problem) { p.Metric = matrix(t, 0, 1, 1, 1, 0, 2, 1, none, 0) }, [][]int{{1, 2}}, "12 4"},
		"the wrong way": {func(p *op.Problem) { p.Metric = matrix(t, 0, 1, 1, 1, 0, 2, 1, none, 0) }, [][]int{{2, 1}}, "cannot be taken"},
		"times from their own matrix": {
			func(p *op.Problem) {
				p.Metric, p.Clock = matrix(t, 0, 1, 1, 1, 0, 1, 1, 1, 0), &op.Clock{Travel: matrix(t, 0, 5, 5, 6, 0, 5, 5, 5, 0), Deadline: 10}
			}, [][]int{{1}}, "over at 11",
		},
	} {
		p := star(c.change)
		var routes []op.Route
		for _, stops := range c.stops {
			routes = append(routes, p.RouteThrough(stops...))
		}
		solution, err := p.Solution(routes)
		if got := fmt.Sprint(solution.Reward, solution.Length); err == nil && got != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: %s, %v; want %s", name, got, err, c.want)
		}
	}
}

func TestAnEarlyVehicleWaits(t *testing.T) {
	p := star(func(p *op.Problem) { p.Clock = clock(20, op.Visit{Service: 2, Open: 4, Close: 5}) })
	tour, err := p.Evaluate(p.RouteThrough(1, 2))
	want := []op.Timing{{}, {Arrive: 3, Begin: 4, Leave: 6}, {Arrive: 11, Begin: 11, Leave: 11}, {Arrive: 15, Begin: 15, Leave: 15}}
	if err != nil || !slices.Equal(tour.Times, want) || tour.Duration() != 15 {
		t.Errorf("times %v, %v", tour.Times, err)
	}
}

func TestNoBudgetDoesNotWidenTheTolerance(t *testing.T) {
	p := corridor(op.Unlimited(), site(4, 2+1e-8, 7, 2))
	if tour, err := p.Evaluate(p.RouteThrough()); err != nil || tour.Reward != 0 {
		t.Errorf("reward %g, %v", tour.Reward, err)
	}
}

func TestARequiredSiteOutOfReachIsNamedWithItsLimit(t *testing.T) {
	none := op.Unlimited()
	for want, change := range map[op.Limit]func(*op.Problem){
		op.LimitBudget:   func(p *op.Problem) { p.Budget = 5.9 },
		op.LimitWindow:   func(p *op.Problem) { p.Clock = clock(none, op.Visit{Close: 2}) },
		op.LimitDeadline: func(p *op.Problem) { p.Clock = clock(7, op.Visit{Service: 2, Close: none}) },
		op.LimitLegs:     func(p *op.Problem) { p.Metric = matrix(t, 0, none, 1, 1, 0, 1, 1, none, 0) },
		// Neither a radius nor a way round by another site may be overlooked.
		"radius":    func(p *op.Problem) { p.Budget, p.Sites[1].Radius = 4, 1 },
		"way round": func(p *op.Problem) { p.Budget, p.Metric = 3, matrix(t, 0, 99, 1, 1, 0, 1, 1, 1, 0) },
	} {
		p := star(change)
		p.Required = []int{1}
		err := p.Validate()
		far, isFar := errors.AsType[*op.OutOfReachError](err)
		if want == "radius" || want == "way round" {
			if err != nil {
				t.Errorf("%s: %v", want, err)
			}
		} else if !isFar || far.Limit != want || far.ID != "2" || !errors.Is(err, op.ErrInfeasible) {
			t.Errorf("%s: %v", want, err)
		}
	}
}

func TestTheQuestionDecidesWhichIsBetter(t *testing.T) {
	rich, short := op.Score{Reward: 12, Length: 12}, op.Score{Reward: 7, Length: 8}
	for _, c := range []struct {
		question      op.Question
		better, worse op.Score
		gap           float64 // of the worse to the better
	}{
		{op.Question{}, rich, op.Score{Reward: 9, Length: 1}, 25},
		{op.Question{}, short, op.Score{Reward: 7, Length: 9}, 0},
		{op.Question{}, short, op.Score{Reward: 7, Length: 1, Shortfall: 1}, 0},
		{op.Question{Goal: op.CollectQuota, Quota: 7}, short, rich, 50},
		{op.Question{Goal: op.CollectAll}, rich, op.Score{Reward: 12, Length: 15}, 25},
		{op.Question{Goal: op.MostProfit, Price: 0.5}, rich, short, 50},
		{op.Question{Goal: op.MostProfit, Price: 2}, short, rich, 100.0 / 3},
	} {
		q := c.question
		if !q.Better(c.better, c.worse) || q.Better(c.worse, c.better) || q.Better(c.better, c.better) {
			t.Errorf("%+v does not prefer %v to %v", q, c.better, c.worse)
		}
		if gap := q.Gap(q.Value(c.worse), q.Value(c.better)); gap != c.gap {
			t.Errorf("%+v: the gap of %v to %v is %g, want %g", q, c.worse, c.better, gap, c.gap)
		}
	}
}

func TestAProblemListsItsFeatures(t *testing.T) {
	for want, change := range map[op.Feature]func(*op.Problem){
		op.Team:          func(p *op.Problem) { p.Vehicles = 2 },
		op.Timed:         func(p *op.Problem) { p.Budget, p.Clock = op.Unlimited(), clock(9, op.AnyTime()) },
		op.RequiredSites: func(p *op.Problem) { p.Required = []int{1} },
		op.SkippedSites:  func(p *op.Problem) { p.Skipped = []int{1} },
		op.FreeEnd:       func(p *op.Problem) { p.FreeEnd = true },
		op.NoBudget:      func(p *op.Problem) { p.Budget = op.Unlimited() },
		op.EverySite:     func(p *op.Problem) { p.Budget, p.Question.Goal = op.Unlimited(), op.CollectAll },
		op.Radii:         func(p *op.Problem) { p.Vehicles, p.Sites[1].Radius = 1, 1 },
	} {
		if got := star(change).Features(); !slices.Equal(got, []op.Feature{want}) {
			t.Errorf("features %q, want %q", got, want)
		}
	}
}
