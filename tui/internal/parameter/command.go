package parameter

import (
	"cmp"
	"strconv"
	"strings"

	"orienteer/instances"
	"orienteer/solver/study"
)

// SolveCommand is the command line that solves with these settings, quoted for a POSIX shell. To repeat a run that
// time or a key ended, give it the epochs that the run reached, and its threads.
func (v Values) SolveCommand(in *instances.Instance) string {
	return quote(append([]string{"orienteer", "solve", cmp.Or(in.Source, "-")}, v.flags(in, nil)...))
}

// SweepCommand is SolveCommand for a sweep, in which lists replace some of the settings.
func (v Values) SweepCommand(in *instances.Instance, lists Typed, trials int) string {
	v.Search.Threads = 0 // which means something else to a sweep
	words := append([]string{"orienteer", "sweep", cmp.Or(in.Source, "-")}, v.flags(in, lists)...)
	return quote(append(words, "--trials", strconv.Itoa(trials)))
}

func (v Values) flags(in *instances.Instance, lists Typed) (words []string) {
	v.Reading = instances.Options{Ends: in.Ends, Columns: in.Columns}
	algorithms := strings.Split(cmp.Or(lists[study.ByAlgorithm], v.Search.Algorithm), ",")
	for _, row := range table {
		text, applies := row.Text(v, in), false
		for _, algorithm := range algorithms {
			applies = applies || row.Applies(algorithm)
		}
		// Solve and sweep differ in their default algorithm.
		isDefault := text == row.Text(Defaults(), in) && (row.Name != study.ByAlgorithm || lists == nil)
		if list, varies := lists[row.Name]; varies {
			words = append(words, "--"+row.Flag(), list)
		} else if applies && !isDefault {
			words = append(words, "--"+row.Flag(), text)
		}
	}
	return words
}

func quote(words []string) string {
	const safe = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,:/%@"
	quoted := make([]string, len(words))
	for i, word := range words {
		if quoted[i] = word; word == "" || strings.Trim(word, safe) != "" {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
