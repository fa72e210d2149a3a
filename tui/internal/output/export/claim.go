package export

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"orienteer/instances"
	"orienteer/solver"
	"orienteer/solver/op"
	"orienteer/tui/internal/text"
)

// Claim is a saved route with what its file says about it. Nothing in it is trusted.
type Claim struct {
	Ends     instances.Ends
	Settings instances.Settings

	fingerprint string
	rewards     []*float64 // nil where the file is silent
	lengths     []*float64
	collected   []string
	stops       []stop      // of a JSON result
	tour        *tsplibTour // or else this
}

// ReadClaim reads a JSON result, a TSPLIB tour or an OPLib solution.
func ReadClaim(r io.Reader) (*Claim, error) {
	const maxBytes = 256 << 20
	// PowerShell saves a program's output as UTF-16.
	data, err := io.ReadAll(io.LimitReader(transform.NewReader(r, unicode.BOMOverride(transform.Nop)), maxBytes+1))
	switch trimmed := bytes.TrimSpace(data); {
	case err != nil:
		return nil, err
	case len(data) > maxBytes:
		return nil, fmt.Errorf("the file is larger than %d MB, which is the limit", maxBytes>>20)
	case bytes.HasPrefix(trimmed, []byte("{")):
		return readResult(data)
	}
	return readTour(string(data))
}

var errNoClaim = errors.New("this is neither a result of solve --format json nor a TSPLIB tour")

func readResult(data []byte) (*Claim, error) {
	var saved struct {
		Version                        int
		Fingerprint, Start, End        string
		Budget, Radius, Reward, Length *float64
		Routes                         []route
	}
	err := json.Unmarshal(data, &saved)
	lineAt := func(offset int64) int { return 1 + bytes.Count(data[:max(0, offset-1)], []byte("\n")) }
	if saved.Version > resultVersion {
		return nil, fmt.Errorf("the result has version %d, and needs a newer orienteer", saved.Version)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("line %d: the JSON is broken: %w", lineAt(syntax.Offset), err)
	}
	if misfit, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return nil, fmt.Errorf("line %d: %s cannot be this %s", lineAt(misfit.Offset), misfit.Field, misfit.Value)
	}
	switch {
	case err != nil:
		return nil, err
	case saved.Version != resultVersion:
		return nil, errNoClaim
	case len(saved.Routes) != 1:
		return nil, fmt.Errorf("the result has %d routes, but must have one", len(saved.Routes))
	case saved.Radius != nil && *saved.Radius < 0:
		return nil, fmt.Errorf("the radius is %g, but cannot be negative", *saved.Radius)
	}
	only := saved.Routes[0]
	return &Claim{
		Ends: instances.Ends{Start: saved.Start, End: saved.End}, Settings: instances.Settings{Budget: saved.Budget, Radius: saved.Radius},
		fingerprint: saved.Fingerprint, rewards: []*float64{saved.Reward}, lengths: []*float64{saved.Length, only.Length},
		collected: only.Collected, stops: only.Stops,
	}, nil
}

// Verify applies the rules to the route and compares their figures with the file's. The run holds no result yet.
// The line that it returns describes a route that passes.
func (c *Claim) Verify(run Run) (string, error) {
	if c.fingerprint != "" && c.fingerprint != run.Instance.Fingerprint {
		return "", fmt.Errorf("it was made for other sites or ends than those of %s", run.Instance.Name)
	}
	follow := c.followStops
	if c.tour != nil {
		follow = c.tour.follow
	}
	path, err := follow(run)
	if err != nil {
		return "", err
	}
	tour, err := run.Problem.Evaluate(path)
	if err != nil {
		return "", err
	}
	for _, check := range []error{
		compare("reward", tour.Reward, c.rewards), compare("length", tour.Length, c.lengths), c.compareCollected(run.Problem, tour),
	} {
		if check != nil {
			return "", check
		}
	}
	run.Result = solver.Result{Reward: tour.Reward, Length: tour.Length}
	return run.title() + ": " + run.figures(), nil
}

// followStops goes by ids under a metric, and by coordinates in the plane where a stop has them.
func (c *Claim) followStops(run Run) (op.Route, error) {
	problem := run.Problem
	sites := make(map[string]int, len(problem.Sites))
	for i := range problem.Sites {
		sites[problem.SiteID(i)] = i
	}
	path := make(op.Route, len(c.stops))
	for i, s := range c.stops {
		site, known := sites[s.ID]
		placed := problem.Metric == nil && s.X != nil && s.Y != nil
		switch {
		case known && placed:
			path[i] = op.Stop{Site: site, Point: run.Instance.Locate(*s.X, *s.Y)}
		case known:
			path[i] = op.Stop{Site: site, Point: problem.Sites[site].Point}
		case placed && s.ID == "":
			path[i] = op.Stop{Site: op.NoSite, Point: run.Instance.Locate(*s.X, *s.Y)}
		default:
			return nil, fmt.Errorf("stop %d is %q, which is no site of %s", i+1, s.ID, run.Instance.Name)
		}
	}
	return path, nil
}

// compare forgives only another order of summing.
func compare(what string, found float64, stated []*float64) error {
	for _, value := range stated {
		if value != nil && math.Abs(*value-found) > 1e-9*math.Abs(found) {
			return fmt.Errorf("it states the %s %s, but the route's is %s", what, text.Rounded(*value, 9), text.Rounded(found, 9))
		}
	}
	return nil
}

func (c *Claim) compareCollected(problem *op.Problem, tour op.Tour) error {
	if c.collected == nil {
		return nil
	}
	ends := []string{problem.SiteID(problem.Start), problem.SiteID(problem.End)}
	unlisted := map[string]bool{}
	for _, site := range tour.Collected {
		unlisted[problem.SiteID(site)] = true
	}
	for _, id := range c.collected {
		if !unlisted[id] && !slices.Contains(ends, id) {
			return fmt.Errorf("it lists site %q as collected more often than the route collects it", id)
		}
		delete(unlisted, id)
	}
	for _, site := range tour.Collected {
		if id := problem.SiteID(site); unlisted[id] {
			return fmt.Errorf("the route collects site %q, which it does not list", id)
		}
	}
	return nil
}
