package table

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"orienteer/solver"
	"orienteer/solver/study"
	"orienteer/tui/internal/text"
)

// Sweep writes a row for each cell, in one of Formats.
func Sweep(w io.Writer, format string, cells study.Table) error {
	return Write(w, format, sweepData(cells), sweepSheet(cells))
}

func sweepData(cells study.Table) Data {
	data := Data{Keys: []string{
		"instance", "algorithm", "budget", "radius", "trials", "best", "mean", "std", "seconds", "best_known",
		"ci95", "best_seed", "gain", "learning_rate", "gain_decay", "epochs", "time_limit", "status", "reason",
	}}
	for _, cell := range cells {
		ran, som := cell.Count > 0, usesSOM(cell)
		data.Rows = append(data.Rows, []any{
			cell.Instance, cell.Algorithm, cell.Budget, If(cell.Radius != nil, cell.Value(study.ByRadius).Number), cell.Count,
			If(ran, cell.Best.Reward), If(ran, cell.Mean), If(ran, cell.Std), If(ran, roundToMicroseconds(cell.Seconds)),
			If(cell.BestKnown > 0, cell.BestKnown), If(cell.Count > 1, cell.Margin()), If(ran, cell.Best.Seed),
			If(som, cell.Gain), If(som, cell.LearningRate), If(som, cell.GainDecay),
			If(cell.EpochLimit > 0, cell.EpochLimit), If(cell.TimeLimit > 0, cell.TimeLimit),
			string(cell.Status), If(cell.Reason != "", cell.Reason),
		})
	}
	return data
}

// If gives a value for Data, which is absent unless the condition holds.
func If(present bool, value any) any {
	if present {
		return value
	}
	return nil
}

func roundToMicroseconds(seconds float64) float64 { return float64(int64(seconds*1e6+0.5)) / 1e6 }

func usesSOM(cell study.Cell) bool {
	algorithm, err := solver.Lookup(cell.Algorithm)
	return err != nil || algorithm.UsesSOM
}

// Parameters lists those that identify a cell: the instance, algorithm, budget and radius, and any other that varies.
func Parameters(cells study.Table) []study.Parameter {
	shown := []study.Parameter{study.ByInstance, study.ByAlgorithm, study.ByBudget, study.ByRadius}
	for _, axis := range cells.Axes() {
		if !slices.Contains(shown, axis.Parameter) {
			shown = append(shown, axis.Parameter)
		}
	}
	return shown
}

func sweepSheet(cells study.Table) Sheet {
	var sheet Sheet
	shown := Parameters(cells)
	for i, parameter := range shown {
		sheet.Columns = append(sheet.Columns, Column{Name: parameter.Label(), Words: i < 2})
	}
	sheet.Columns = append(sheet.Columns, Column{Name: "time limit"}, Column{Name: "trials"}, Column{Name: "best"},
		Column{Name: "mean"}, Column{Name: "std"}, Column{Name: "known"}, Column{Name: "gap"}, Column{Name: "seconds"},
		Column{Name: "note", Words: true})
	decimals := rewardDecimals(cells)
	explained := map[string]bool{"": true}
	for _, cell := range cells {
		var row []string
		for _, parameter := range shown {
			row = append(row, setting(cell, parameter))
		}
		sheet.Rows = append(sheet.Rows, append(row, outcome(cell, decimals)...))
		if note := cell.Instance + ": " + cell.Reason; cell.Reason != "" && !explained[note] {
			explained[note] = true
			sheet.Notes = append(sheet.Notes, note)
		}
	}
	return sheet
}

func setting(cell study.Cell, parameter study.Parameter) string {
	value := cell.Value(parameter)
	switch {
	case parameter == study.ByEpochs && value.Number == 0:
		return "usual"
	case (parameter == study.ByBudget || parameter == study.ByRadius) && value.Name == "" && cell.Unit != "":
		return value.String() + " " + cell.Unit
	}
	return value.String()
}

// outcome gives the columns from "time limit" on.
func outcome(cell study.Cell, decimals int) []string {
	var limit, best, mean, std, known, gap, seconds, note string
	if cell.TimeLimit > 0 {
		limit = text.Number(cell.TimeLimit) + " s"
	}
	if cell.BestKnown > 0 {
		known = text.Number(cell.BestKnown)
	}
	if cell.Count > 0 {
		best, seconds = text.Rounded(cell.Best.Reward, max(3, decimals)), fmt.Sprintf("%.3f", cell.Seconds)
		mean, std = fmt.Sprintf("%.*f", decimals, cell.Mean), fmt.Sprintf("%.*f", decimals, cell.Std)
	}
	if cell.Count > 0 && cell.BestKnown > 0 {
		below := 100 * (1 - cell.Best.Reward/cell.BestKnown)
		gap = fmt.Sprintf("%.1f%%", math.Abs(below))
		if below < -1e-9 {
			gap += " above"
		}
	}
	if cell.Status != study.Complete {
		note = string(cell.Status)
	}
	return []string{limit, strconv.Itoa(cell.Count), best, mean, std, known, gap, seconds, note}
}

// rewardDecimals gives means about four digits, and the same decimals in every row.
func rewardDecimals(cells study.Table) int {
	highest := 0.0
	for _, cell := range cells {
		highest = max(highest, cell.Mean)
	}
	decimals := 1
	for ; highest > 0 && highest < 100 && decimals < 12; highest *= 10 {
		decimals++
	}
	return decimals
}
