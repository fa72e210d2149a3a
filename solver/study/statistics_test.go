package study_test

import (
	"math"
	"testing"

	"orienteer/solver/study"
)

func TestMargin(t *testing.T) {
	// The 97.5% point of Student's t with four degrees of freedom is 2.7764.
	if got := study.Summarize([]float64{1, 2, 3, 4, 5}).Margin(); math.Abs(got-2.7764*math.Sqrt(0.5)) > 1e-4 {
		t.Errorf("margin %v", got)
	}
	if got := study.Summarize([]float64{0.1, 0.1, 0.1}); got != (study.Summary{Count: 3, Mean: 0.1}) || got.Margin() != 0 {
		t.Errorf("equal rewards give %+v", got)
	}
}

func TestWelch(t *testing.T) {
	// With two degrees of freedom, p is 1 - t/sqrt(2+t²).
	atTwo := 1 - 2/math.Sqrt(6)
	for name, test := range map[string]struct {
		a, b study.Summary
		p    float64
		ok   bool
	}{
		"equal spreads": {study.Summary{Count: 2, Mean: 1, Std: 1}, study.Summary{Count: 2, Mean: 3, Std: 1}, atTwo, true},
		"huge rewards":  {study.Summary{Count: 2, Mean: 1e99, Std: 1e99}, study.Summary{Count: 2, Mean: 3e99, Std: 1e99}, atTwo, true},
		"one constant":  {study.Summary{Count: 3, Mean: 1, Std: math.Sqrt(3)}, study.Summary{Count: 9, Mean: 3}, atTwo, true},
		"both constant": {study.Summary{Count: 5, Mean: 1}, study.Summary{Count: 5, Mean: 2}, 0, true},
		"the same":      {study.Summary{Count: 5, Mean: 1}, study.Summary{Count: 5, Mean: 1}, 1, true},
		"one trial":     {study.Summary{Count: 1, Mean: 1}, study.Summary{Count: 5, Mean: 2}, 0, false},
	} {
		if p, ok := study.Welch(test.a, test.b); ok != test.ok || !(math.Abs(p-test.p) < 1e-9) {
			t.Errorf("%s: p %v, %v, want %v, %v", name, p, ok, test.p, test.ok)
		}
	}
}
