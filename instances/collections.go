package instances

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"orienteer/instances/internal/download"
	"orienteer/instances/internal/library"
	"orienteer/instances/internal/reference"
)

// collection is a family of benchmarks that are other people's files, at a fixed commit on GitHub.
type collection struct {
	name, repository, commit string
	path                     func(reference.Benchmark) string
	summary                  string // of the one entry that stands for them all; empty if each has its own
}

var collections = []collection{
	{
		name: "tsiligirides", repository: "thtran97/orienteering-cpp", commit: "80d06d19183bb67b8c7c28a3d847a99ab9d4fc75",
		// One file gives a set, since its budgets are known.
		path: func(b reference.Benchmark) string {
			number, digits := strings.TrimPrefix(b.Name, "set"), 2
			if number == "3" {
				digits = 3
			}
			return fmt.Sprintf("data/op/Tsiligirides_%s/tsiligirides_problem_%[1]s_budget_%0[2]*[3]d.txt", number, digits, int(b.Budget))
		},
	},
	{
		name: "oplib", repository: "bcamath-ds/OPLib", commit: "823ac3e8c156d45e868c295ee1c95c3fee05bdd2",
		path: func(b reference.Benchmark) string {
			return fmt.Sprintf("instances/%s/%s.oplib", strings.Split(b.Name, "-")[1], b.Name)
		},
		summary: "the 344 instances of OPLib, by Kobeaga, Merino and Lozano",
	},
}

func collectionNamed(name string) (collection, bool) {
	i := slices.IndexFunc(collections, func(c collection) bool { return c.name == name })
	if i < 0 {
		return collection{}, false
	}
	return collections[i], true
}

// members has one of each pair that differs only in budget.
func (c collection) members() (members []reference.Benchmark) {
	seen := map[string]bool{}
	for _, b := range reference.Benchmarks() {
		if b.Family == c.name && !seen[b.Fingerprint] {
			members, seen[b.Fingerprint] = append(members, b), true
		}
	}
	return members
}

// available lists what the library still lacks.
func (c collection) available(records []library.Record) (entries []Entry) {
	held := map[string]bool{}
	for _, record := range records {
		held[record.Fingerprint] = true
	}
	for _, b := range c.members() {
		switch {
		case held[b.Fingerprint]:
		case c.summary != "":
			return []Entry{{Name: c.name, Summary: c.summary, Origin: Available, Collection: c.name}}
		default:
			entries = append(entries, Entry{
				Name: b.Name, Summary: describe(b), Sites: b.Sites, TotalReward: b.TotalReward, Budgets: standardBudgets(b),
				Origin: Available, Collection: c.name,
			})
		}
	}
	return entries
}

// download passes on only files with the expected fingerprint.
func (c collection) download(ctx context.Context, progress func(done, total int), add func(*Instance, []byte) error) error {
	mirror := strings.TrimRight(cmp.Or(os.Getenv("ORIENTEER_MIRROR"), "https://raw.githubusercontent.com"), "/")
	members := c.members()
	addresses := make([]string, len(members))
	for i, b := range members {
		addresses[i] = strings.Join([]string{mirror, c.repository, c.commit, c.path(b)}, "/")
	}
	done := 0
	progress(done, len(members))
	limits := download.Limits{PerFile: time.Minute, Overall: 15 * time.Minute, Bytes: 8 << 20}
	err := download.All(ctx, addresses, limits, func(i int, data []byte) error {
		in, err := fromBytes(data, members[i].Name, Options{})
		if err != nil || in.Fingerprint != members[i].Fingerprint {
			return fmt.Errorf("what came as %s is not that benchmark", members[i].Name)
		}
		done++
		progress(done, len(members))
		return add(in, data)
	})
	if err != nil && ctx.Err() == nil {
		return fmt.Errorf("cannot download %s: %w; to use a local copy, get github.com/%s elsewhere and run orienteer import on its folder or zip",
			c.name, err, c.repository)
	}
	return err
}
