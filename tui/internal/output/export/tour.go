package export

import (
	"errors"
	"fmt"
	"io"
	"strconv"

	"orienteer/instances"
	"orienteer/solver/op"
	"orienteer/tui/internal/text"
)

// tourComment carries the figures, because other programs refuse keys that TSPLIB does not define.
const tourComment = "budget %s reward %s length %s"

func writeTour(w io.Writer, run Run) error {
	stops := run.tour().Route
	if run.Problem.Start == run.Problem.End {
		stops = stops[:len(stops)-1]
	}
	for _, stop := range stops {
		if stop.Site == op.NoSite || stop.DistanceTo(run.Problem.Sites[stop.Site].Point) > run.Problem.Tolerance() {
			return errors.New("a TSPLIB tour lists only sites, but this route turns between them; use json or csv")
		}
	}
	fmt.Fprintf(w, "NAME : %s\nCOMMENT : "+tourComment+"\nTYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n", text.Plain(run.Instance.Name),
		exact(run.Problem.Budget), exact(run.Result.Reward), exact(run.Result.Length), len(stops))
	for _, stop := range stops {
		fmt.Fprintln(w, stop.Site+firstNode(run.Instance))
	}
	fmt.Fprint(w, "-1\nEOF\n")
	return nil
}

// firstNode is the number of the first site in a tour: a TSPLIB file's own, or else 1.
func firstNode(instance *instances.Instance) int {
	base := instance.Base()
	if first, err := strconv.Atoi(base.SiteID(0)); err == nil && base.Metric != nil {
		return first
	}
	return 1
}
