package instances

import (
	"errors"
	"fmt"
	"strings"

	"orienteer/instances/internal/field"
	"orienteer/solver/op"
)

// explained is an error in other words.
type explained struct {
	text string
	error
}

func (e explained) Error() string { return e.text }

func (e explained) Unwrap() error { return e.error }

// Explain rewrites an error that a site or the end is out of reach, from Validate or a solver, with its figures in the
// units of the settings, the site's row, and the cure. Any other error comes back as it is.
func (in *Instance) Explain(settings Settings, err error) error {
	if short, ok := errors.AsType[*op.NoRouteError](err); ok {
		units := in.Units(settings)
		if budget, distance := units.Length(short.Budget), units.Length(short.Distance); units.LengthUnit() != "" && budget != distance {
			return reword(err, short, fmt.Sprintf("no route: the budget is %s, but the start and the end are %s apart", budget, distance))
		}
	}
	far, ok := errors.AsType[*op.OutOfReachError](err)
	if !ok {
		return err
	}
	text := far.Error()
	if needed, allowed := in.Units(settings).figures(far); needed != allowed {
		text = far.Describe(needed, allowed)
	}
	if row := in.rules.times.Row(far.Site); row != "" && far.Limit == op.LimitWindow {
		text += " (" + row + ")"
	}
	cure := map[op.Limit]string{
		op.LimitLegs: "fill in more of the matrix", op.LimitBudget: "raise --budget",
		op.LimitWindow: "widen its window, leave earlier or go faster", op.LimitDeadline: "give a later --deadline",
	}[far.Limit]
	switch {
	case far.IsEnd:
		cure += ", or choose another --end"
	case settings.Collect == "" || settings.Require != "":
		cure += ", or give a --require without it"
	default:
		cure += ", or --skip it"
	}
	return reword(err, far, text+"; "+cure)
}

// reword keeps what stands around the cause, such as the instance's name.
func reword(err, cause error, text string) error {
	return explained{strings.Replace(err.Error(), cause.Error(), text, 1), err}
}

func (u Units) figures(far *op.OutOfReachError) (needed, allowed string) {
	if far.Limit == op.LimitBudget {
		return u.Length(far.Needed), u.Length(far.Allowed)
	}
	u.brief = u.brief || u.Time(far.Needed) == u.Time(far.Allowed)
	return u.Time(far.Needed), u.Time(far.Allowed)
}

// noteMissedWindows warns of sites that close before any vehicle can be there. The others can still be planned for.
// If such a site is required, Validate reports it.
func (b *builder) noteMissedWindows() {
	const maxDetourSites = 500 // under a metric, looking for a quicker way round takes sites² steps
	p := b.problem
	if p.Clock == nil || b.schedule.Close == nil {
		return
	}
	unbounded := *p
	unbounded.Budget = op.Unlimited()
	reach := op.NewReach(&unbounded)
	var first *op.OutOfReachError
	count := 0
	for site, visit := range p.Clock.Visits {
		if visit.Close >= p.TravelTime(p.Start, site) {
			continue
		}
		far := &op.OutOfReachError{Site: site, Limit: op.LimitWindow, Allowed: visit.Close}
		if visit.Close >= 0 {
			if p.Metric != nil && len(p.Sites) > maxDetourSites || !errors.As(reach.Check(site), &far) || far.Limit != op.LimitWindow {
				continue
			}
		}
		if count++; first == nil {
			first = far
		}
	}
	if first == nil {
		return
	}
	cause := first.Cause(b.units.figures(first))
	if first.Allowed < 0 {
		cause = fmt.Sprintf("it closes at %s, before the departure", b.units.Time(first.Allowed))
	}
	others := ""
	if count > 1 {
		others = fmt.Sprintf("; %d of the sites close too early in all", count)
	}
	b.notef("%s: no route can serve %s, since %s: widen its window, leave earlier or --skip it%s",
		b.schedule.Row(first.Site), field.Quote(b.in.SiteName(first.Site)), cause, others)
}
