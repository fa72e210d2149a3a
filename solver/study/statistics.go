package study

import "gonum.org/v1/gonum/stat"

// Summary describes the rewards of some trials.
type Summary struct {
	Count int
	Mean  float64
	Std   float64 // the sample standard deviation; 0 for a single trial
}

// Summarize describes a list of rewards.
func Summarize(rewards []float64) Summary {
	summary := Summary{Count: len(rewards)}
	switch {
	case len(rewards) == 1:
		summary.Mean = rewards[0]
	case len(rewards) > 1:
		summary.Mean, summary.Std = stat.MeanStdDev(rewards, nil)
	}
	return summary
}
