package study_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"orienteer/solver/study"
)

func TestParseAxis(t *testing.T) {
	for _, test := range []struct {
		parameter  study.Parameter
		list, want string
	}{
		{study.ByBudget, "15:30:5", "[15 20 25 30]"},
		{study.ByBudget, " 5, 15:24:5 ,5", "[5 15 20]"},
		{study.ByRadius, "-0,0:0.3:0.1", "[0 0.1 0.2 0.3]"},
		{study.ByAlgorithm, "som, som", "[som]"},
		{study.ByAlgorithm, "som,best", `unknown algorithm "best"`},
		{study.ByBudget, "", "missing"},
		{study.ByBudget, "1,x", `"x" is not a number`},
		{study.ByBudget, "-1", "from 0"},
		{study.ByBudget, "NaN", "from 0"},
		{study.ByBudget, "1:5", "FROM:TO:STEP"},
		{study.ByBudget, "5:1:1", "must rise"},
		{study.ByBudget, "1:5:0", "step above 0"},
		{study.ByBudget, "0:1e9:0.001", "1000000000001 values"},
		{study.ByEpochs, "1.5", "whole number"},
		{study.ByLearningRate, "0.5,2", "at most 1"},
		{study.ByInstance, "1", "no axis"},
	} {
		axis, err := study.ParseAxis(test.parameter, test.list, nil)
		got := fmt.Sprint(axis.Values)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, test.want) {
			t.Errorf("%s %q gives %s, want %s", test.parameter, test.list, got, test.want)
		}
	}
}

func TestRangesHoldTheNumbersThatAUserWouldType(t *testing.T) {
	if got := must(study.ParseAxis(study.ByRadius, "0:1:0.1", nil)).Values[3].Number; got != 0.3 {
		t.Errorf("got %v", got)
	}
}

func TestParseAxisWithUnits(t *testing.T) {
	axis := must(study.ParseAxis(study.ByBudget, "1km:2km:0.5km", func(text string) (float64, error) {
		kilometres, err := strconv.ParseFloat(strings.TrimSuffix(text, "km"), 64)
		return 1000 * kilometres, err
	}))
	if got := fmt.Sprint(axis.Values); got != "[1000 1500 2000]" {
		t.Errorf("got %s", got)
	}
}
