package export

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"orienteer/solver/op"
)

// tsplibTour is a TSPLIB tour, or an OPLib solution, which also states the size and the budget of its instance.
type tsplibTour struct {
	nodes   []int
	numbers map[string]*float64 // by key
	oplib   bool
	closed  bool // the list of nodes has had its -1
}

func readTour(content string) (*Claim, error) {
	t := &tsplibTour{numbers: map[string]*float64{}}
	claim := &Claim{tour: t}
	number, listing, listed := 0, false, false
	for line := range strings.Lines(content) {
		number++
		words := strings.Fields(strings.Replace(line, ":", " ", 1))
		if len(words) == 0 {
			continue
		}
		var err error
		switch key := strings.ToUpper(words[0]); {
		case key == "TOUR_SECTION" || key == "NODE_SEQUENCE_SECTION":
			listing, listed, t.oplib = true, true, key != "TOUR_SECTION"
			err = t.addNodes(words[1:])
		case key == "EOF" || strings.HasSuffix(key, "_SECTION"):
			listing = false
		case listing && (!t.closed || key[0] < 'A'):
			err = t.addNodes(words)
		case key == "COMMENT":
			claim.readComment(words[1:])
		case slices.Contains([]string{"DIMENSION", "COST_LIMIT", "ROUTE_NODES", "ROUTE_SCORE", "ROUTE_COST"}, key):
			if t.numbers[key] = amount(strings.Join(words[1:], " ")); t.numbers[key] == nil {
				err = fmt.Errorf("%s must be a number, zero or more", key)
			}
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
	}
	if !listed {
		return nil, errNoClaim
	}
	claim.rewards, claim.lengths = append(claim.rewards, t.numbers["ROUTE_SCORE"]), append(claim.lengths, t.numbers["ROUTE_COST"])
	return claim, nil
}

// amount is nil for anything but a finite number, zero or more.
func amount(word string) *float64 {
	v, err := strconv.ParseFloat(word, 64)
	if err != nil || v < 0 || math.IsNaN(v) || math.IsInf(v, 0) {
		return nil
	}
	return &v
}

// readComment takes the figures from a tourComment, and ignores any other.
func (c *Claim) readComment(words []string) {
	if len(words) == 6 && strings.Join(words, " ") == fmt.Sprintf(tourComment, words[1], words[3], words[5]) {
		c.Settings.Budget = amount(words[1])
		c.rewards, c.lengths = append(c.rewards, amount(words[3])), append(c.lengths, amount(words[5]))
	}
}

func (t *tsplibTour) addNodes(words []string) error {
	for _, word := range words {
		switch node, err := strconv.Atoi(word); {
		case err != nil || node < -1:
			return fmt.Errorf("%.40q is not a node's number", word)
		case node == -1:
			t.closed = true
		case t.closed:
			return fmt.Errorf("node %d begins a second tour, and only one is supported", node)
		default:
			t.nodes = append(t.nodes, node)
		}
	}
	return nil
}

// follow takes a closed tour from any of its nodes, with or without the return to that node.
func (t *tsplibTour) follow(run Run) ([]op.Route, error) {
	problem, first := run.Problem, firstNode(run.Instance)
	if err := t.checkCounts(run); err != nil {
		return nil, err
	}
	path := make(op.Route, len(t.nodes))
	for i, node := range t.nodes {
		site := node - first
		if site < 0 || site >= len(problem.Sites) {
			return nil, fmt.Errorf("node %d is not among the nodes %d to %d", node, first, first+len(problem.Sites)-1)
		}
		path[i] = op.Stop{Site: site, Point: problem.Sites[site].Point}
	}
	if problem.Start != problem.End {
		return []op.Route{path}, nil
	}
	if last := len(path) - 1; last > 0 && path[0] == path[last] {
		path = path[:last]
	}
	depot := slices.IndexFunc(path, func(s op.Stop) bool { return s.Site == problem.Start })
	if depot < 0 {
		return nil, fmt.Errorf("the tour does not pass the depot, site %q", problem.SiteID(problem.Start))
	}
	if problem.FreeEnd {
		return []op.Route{slices.Concat(path[depot:], path[:depot])}, nil
	}
	return []op.Route{slices.Concat(path[depot:], path[:depot+1])}, nil
}

func (t *tsplibTour) checkCounts(run Run) error {
	differs := func(key string, v float64) bool { return t.numbers[key] != nil && *t.numbers[key] != v }
	nodes, sites := float64(len(t.nodes)), float64(len(run.Problem.Sites))
	switch {
	case differs("ROUTE_NODES", nodes):
		return fmt.Errorf("ROUTE_NODES is %g, but the tour has %g nodes", *t.numbers["ROUTE_NODES"], nodes)
	case differs("DIMENSION", sites) && (t.oplib || differs("DIMENSION", nodes)):
		return fmt.Errorf("DIMENSION is %g, but the instance has %g nodes and the tour %g", *t.numbers["DIMENSION"], sites, nodes)
	case differs("COST_LIMIT", run.Problem.Budget) && run.Settings.Budget == nil:
		return fmt.Errorf("COST_LIMIT is %s, but the instance's budget is %s; --budget sets another",
			exact(*t.numbers["COST_LIMIT"]), exact(run.Problem.Budget))
	}
	return nil
}
