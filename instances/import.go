package instances

import (
	"context"
	"crypto/sha256"
	"fmt"
	"math"
	"slices"

	"orienteer/instances/internal/library"
	"orienteer/instances/internal/reference"
)

// ImportReport says what an import did.
type ImportReport struct {
	Names    []string // of the instances in the catalogue, new or not
	Existing []string // those of Names that the catalogue had before, perhaps with fewer budgets
	Skipped  []error  // one for each file that was left out, with its name and the reason
}

// Import adds a file, a folder, a zip or a collection to the library. It downloads a collection, from the address
// in $ORIENTEER_MIRROR if that is set. Progress counts files, and may be nil. After an error, which finding no
// instance is too, the library is as it was.
func (c *Catalogue) Import(ctx context.Context, source string, progress func(done, total int)) (ImportReport, error) {
	if progress == nil {
		progress = func(int, int) {}
	}
	im := &importer{arrivals: map[identity]*arrival{}}
	fill := func() error { return im.addPath(ctx, source, progress) }
	if collection, ok := collectionNamed(source); ok {
		fill = func() error { return collection.download(ctx, progress, im.add) }
	}
	err := c.library.Update(ctx, func(change *library.Change) error {
		im.change = change
		if err := fill(); err != nil {
			return err
		}
		im.finish()
		return nil
	})
	if err != nil {
		im.report.Names, im.report.Existing = nil, nil
	}
	return im.report, err
}

// identity is the same for files that differ only in budget.
type identity struct{ fingerprint, labels string }

// arrival is an instance as one import found it, in one file or several.
type arrival struct {
	record    library.Record
	held      int // its place in the library, or -1
	benchmark bool
	stems     []string
}

type importer struct {
	change   *library.Change
	arrivals map[identity]*arrival
	order    []*arrival
	report   ImportReport
}

func (im *importer) addPath(ctx context.Context, path string, progress func(done, total int)) error {
	var found gathering
	defer found.close()
	if err := found.addPath(ctx, path); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	for i, file := range found.candidates {
		progress(i, len(found.candidates))
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := im.addCandidate(file); err != nil {
			return err
		}
	}
	progress(len(found.candidates), len(found.candidates))
	switch skipped := im.report.Skipped; {
	case len(im.order)+len(im.report.Names) > 0:
		return nil
	case len(skipped) == 1:
		im.report.Skipped = nil
		return skipped[0]
	}
	return fmt.Errorf("%s holds no instance that can be read", path)
}

// addCandidate fails only if the library does.
func (im *importer) addCandidate(file candidate) error {
	data, err := file.read()
	if err != nil {
		im.report.Skipped = append(im.report.Skipped, fmt.Errorf("%s: %w", file.name, err))
		return nil
	}
	in, err := fromBytes(data, file.name, Options{})
	switch {
	case err != nil:
		im.report.Skipped = append(im.report.Skipped, err)
	case len(in.benchmarks) == 0 || !isBuiltIn(in.Name):
		return im.add(in, data)
	case in.hasBudget && !slices.Contains(in.Budgets, in.base.Budget):
		im.report.Skipped = append(im.report.Skipped,
			fmt.Errorf("%s: this is %s, which is built in; --budget %g gives it this budget", file.name, in.Name, in.base.Budget))
	case !slices.Contains(im.report.Names, in.Name):
		im.report.Names, im.report.Existing = append(im.report.Names, in.Name), append(im.report.Existing, in.Name)
	}
	return nil
}

func (im *importer) add(in *Instance, data []byte) (err error) {
	id := identity{in.Fingerprint, labelsOf(in)}
	a := im.arrivals[id]
	if a == nil {
		if a, err = im.arrive(in, id, data); err != nil {
			return err
		}
		im.arrivals[id], im.order = a, append(im.order, a)
	}
	a.stems = append(a.stems, in.Name)
	a.record.Budgets = append(a.record.Budgets, in.Budgets...)
	if in.hasBudget {
		a.record.Budgets = append(a.record.Budgets, in.base.Budget)
	}
	return nil
}

// arrive stores the file, unless the library has a sound copy of the instance.
func (im *importer) arrive(in *Instance, id identity, data []byte) (a *arrival, err error) {
	a = &arrival{benchmark: len(in.benchmarks) > 0}
	a.held = slices.IndexFunc(im.change.Records, func(r library.Record) bool { return identity{r.Fingerprint, r.Labels} == id })
	if a.held >= 0 {
		a.record = im.change.Records[a.held]
		if _, damage := im.change.Content(a.record); damage == nil {
			return a, nil
		}
	} else {
		a.record = library.Record{
			Summary: in.Summary, Fingerprint: id.fingerprint, Labels: id.labels, Sites: len(in.base.Sites), TotalReward: in.base.TotalReward(),
		}
	}
	a.record.File, err = im.change.Store(data)
	return a, err
}

// labelsOf is empty for a benchmark, which is one instance whatever its sites are called.
func labelsOf(in *Instance) string {
	if len(in.benchmarks) > 0 {
		return ""
	}
	hash := sha256.New()
	for _, site := range in.base.Sites {
		fmt.Fprintf(hash, "%d:%s", len(site.ID), site.ID)
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:16])
}

// finish names the arrivals and enters them in the index.
func (im *importer) finish() {
	names := newNamer(im.change.Records)
	for _, a := range im.order {
		record := a.record
		record.Budgets = sortedSet(record.Budgets)
		switch {
		case a.held >= 0:
		case a.benchmark:
			record.Name = a.stems[0]
			if b, _ := reference.Named(record.Name); !math.IsNaN(b.Budget) {
				record.Budget = &b.Budget
			}
		default:
			record.Name = names.choose(a.stems)
		}
		if record.Budget == nil && len(record.Budgets) > 0 && !a.benchmark {
			record.Budget = &record.Budgets[(len(record.Budgets)-1)/2]
		}
		if a.held >= 0 {
			im.change.Records[a.held] = record
			im.report.Existing = append(im.report.Existing, record.Name)
		} else {
			im.change.Records = append(im.change.Records, record)
		}
		im.report.Names = append(im.report.Names, record.Name)
	}
}
