package op

import (
	"fmt"
	"math"
)

// Goal is what a solution is judged by. The values appear in logs.
type Goal string

const (
	// MostReward asks for the most reward within the limits: the orienteering problem.
	MostReward Goal = ""
	// CollectAll asks for the shortest route that collects every site: the travelling salesman problem.
	CollectAll Goal = "all"
	// CollectQuota asks for the shortest route that collects at least the quota.
	CollectQuota Goal = "quota"
	// MostProfit asks for the most reward − price × length: the prize-collecting TSP.
	MostProfit Goal = "profit"
)

// Question is a goal with its figure. The zero value asks for the most reward.
type Question struct {
	Goal  Goal    `json:"goal"`
	Quota float64 `json:"quota,omitempty"` // a reward, those of the ends included; only for CollectQuota
	Price float64 `json:"price,omitempty"` // the reward that a unit of length costs; only for MostProfit
}

// Score is all that decides between two solutions.
type Score struct {
	Reward, Length float64 // of all the routes together
	// Shortfall is 0 for a solution. For an attempt it counts the mandatory sites that are left out, and adds the
	// share of the quota that is missing.
	Shortfall float64
}

// Minimizes reports whether a lower Value is better.
func (q Question) Minimizes() bool { return q.Goal == CollectAll || q.Goal == CollectQuota }

// Value is the figure that the question asks about. Bounds and best-known values are in its terms.
func (q Question) Value(s Score) float64 {
	switch {
	case q.Minimizes():
		return s.Length
	case q.Goal == MostProfit:
		return s.Reward - q.Price*s.Length
	}
	return s.Reward
}

// ValueName is the word for Value: "reward", "length" or "profit".
func (q Question) ValueName() string {
	switch {
	case q.Minimizes():
		return "length"
	case q.Goal == MostProfit:
		return "profit"
	}
	return "reward"
}

// Better reports whether a beats b: by less shortfall, then by its Value, then by less length, then by more reward.
func (q Question) Better(a, b Score) bool { return q.BetterBeyond(a, b, 0) }

// BetterBeyond is Better for figures with rounding errors. Those that differ by no more than the given share count
// as equal.
func (q Question) BetterBeyond(a, b Score, rounding float64) bool {
	x, y := q.rank(a), q.rank(b)
	for i := range x {
		if math.Abs(x[i]-y[i]) > rounding*min(math.Abs(x[i]), math.Abs(y[i])) {
			return x[i] > y[i]
		}
	}
	return false
}

func (q Question) rank(s Score) [4]float64 {
	value := q.Value(s)
	if q.Minimizes() {
		value = -value
	}
	return [...]float64{-s.Shortfall, value, -s.Length, s.Reward}
}

// Gap is the percentage by which a Value is worse than a reference, such as a bound or the best known. It is
// negative for a better one. Against a reference of 0 it is 0 or ±100.
func (q Question) Gap(value, reference float64) float64 {
	worse := reference - value
	if q.Minimizes() {
		worse = -worse
	}
	switch {
	case worse == 0:
		return 0
	case reference == 0:
		return math.Copysign(100, worse)
	}
	return 100 * worse / math.Abs(reference)
}

// LeastReward is the least reward that meets the quota, which allows for rounding in sums. It is 0 without a quota.
func (q Question) LeastReward() float64 {
	if q.Goal != CollectQuota {
		return 0
	}
	return q.Quota * (1 - 1e-12)
}

func (p *Problem) validateQuestion() error {
	switch q := p.Question; {
	case q.Goal == MostReward:
	case q.feature() == "":
		return fmt.Errorf("there is no goal %q", q.Goal)
	case p.RouteCount() > 1:
		return fmt.Errorf("%s cannot go with %s", q.feature(), Team)
	case p.Clock != nil:
		return fmt.Errorf("%s cannot go with %s", q.feature(), Timed)
	case !isAmount(q.Price):
		return fmt.Errorf("the price is %g, but must be from 0 to %g", q.Price, MaxMagnitude)
	case !isAmount(q.Quota):
		return fmt.Errorf("the quota is %g, but must be from 0 to %g", q.Quota, MaxMagnitude)
	case q.LeastReward() > p.TotalReward():
		quota, total := distinguish(q.Quota, p.TotalReward())
		return fmt.Errorf("%w: the quota is %s, but the sites' total reward is only %s", ErrInfeasible, quota, total)
	}
	return nil
}
