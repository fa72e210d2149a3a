package columns

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"orienteer/instances/internal/field"
	"orienteer/solver/op"
)

// remark begins a comment in Mennell's files.
const remark = "//"

var (
	anyRemark   = regexp.MustCompile(`(?m)^\s*` + remark)
	depotRemark = regexp.MustCompile(`(?i)^//\s*depot[^\d.-]*([-+\d.e]+)[,\s]+([-+\d.e]+)`)
)

// readCETSP reads Mennell's (2009) close-enough instances: x y z radius demand, with the demand as the reward.
// The tour is closed, from the point in a comment such as "//Depot is 100, 100, 0".
func readCETSP(text string) (*field.Field, error) {
	f := &field.Field{Format: "close-enough TSP", Sites: []op.Site{{ID: "depot"}}}
	hasDepot := false
	for number, line := range field.Lines(text) {
		var err error
		if !strings.HasPrefix(line, remark) {
			err = addDisk(f, line)
		} else if depot := depotRemark.FindStringSubmatch(line); depot != nil && !hasDepot {
			f.Sites[0].Point, err = field.Point(depot[1], depot[2])
			hasDepot = true
		}
		if err != nil {
			return nil, field.At(number, err)
		}
	}
	if !hasDepot {
		return nil, errors.New(`no comment gives the depot: add a line such as "//Depot is 100, 100, 0"`)
	}
	return f, nil
}

func addDisk(f *field.Field, line string) error {
	site, err := withHeight.site(line)
	if err != nil {
		return err
	}
	site.ID = strconv.Itoa(len(f.Sites))
	return f.Add(site)
}
