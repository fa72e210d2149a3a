package op

import (
	"fmt"
	"strconv"
	"strings"
)

// UnmetError reports routes that keep the limits, but leave out mandatory sites or miss the quota.
type UnmetError struct {
	LeftOut       []string // the IDs of the mandatory sites that are not collected
	Mandatory     int      // how many there are in all
	Reward, Quota float64  // the quota is 0 unless it is missed
}

func (j *Judge) unmet(score Score) *UnmetError {
	p, err := j.problem, &UnmetError{Mandatory: len(j.mandatory), Reward: score.Reward}
	for _, site := range j.leftOut() {
		err.LeftOut = append(err.LeftOut, p.SiteID(site))
	}
	if score.Reward < p.Question.LeastReward() {
		err.Quota = p.Question.Quota
	}
	return err
}

func (e *UnmetError) Error() string {
	const mostNamed = 5
	if len(e.LeftOut) == 0 {
		reward, quota := distinguish(e.Reward, e.Quota)
		return fmt.Sprintf("it collects %s, short of the quota of %s", reward, quota)
	}
	var names []string
	for _, id := range e.LeftOut[:min(len(e.LeftOut), mostNamed)] {
		names = append(names, strconv.Quote(id))
	}
	list := strings.Join(names, ", ")
	if more := len(e.LeftOut) - mostNamed; more > 0 {
		list += fmt.Sprintf(" and %d more", more)
	}
	return fmt.Sprintf("it collects %d of the %d required sites, and leaves out %s", e.Mandatory-len(e.LeftOut), e.Mandatory, list)
}

// Is matches ErrInfeasible.
func (e *UnmetError) Is(target error) bool { return target == ErrInfeasible }
