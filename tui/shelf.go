package tui

import (
	"errors"
	"fmt"
	"slices"

	"orienteer/instances"
	"orienteer/solver/study"
	"orienteer/tui/internal/text"
)

// shelf is the explorer's only way to instances, and so the place where a visitor is kept from the host's files.
// It does not change, so workers can share it.
type shelf struct {
	catalogue *instances.Catalogue
	named     []*instances.Instance // already open
	visitor   bool
}

// item is a row of the instance list.
type item struct {
	instances.Entry
	named *instances.Instance // nil for the catalogue's entries
}

func (it item) is(other item) bool { return it.named == other.named && it.Name == other.Name }

// items lists the named instances and then the catalogue. On an error it returns what it could read.
func (s *shelf) items() ([]item, error) {
	var items []item
	for _, in := range s.named {
		base := in.Base()
		entry := instances.Entry{Name: in.Name, Summary: in.Summary, Sites: len(base.Sites), TotalReward: base.TotalReward()}
		items = append(items, item{Entry: entry, named: in})
	}
	entries, err := s.catalogue.Entries()
	for _, entry := range entries {
		isNamed := slices.ContainsFunc(s.named, func(in *instances.Instance) bool {
			return in.Source == entry.Name && in.Ends == instances.Ends{}
		})
		if !isNamed && (!s.visitor || entry.Origin != instances.Available) {
			items = append(items, item{Entry: entry})
		}
	}
	if err != nil && s.visitor {
		err = errors.New("part of the host's library cannot be read")
	}
	return items, err
}

// with returns a shelf that also has the instance, first and in place of an earlier reading of its source.
func (s *shelf) with(in *instances.Instance) *shelf {
	others := slices.DeleteFunc(slices.Clone(s.named), func(old *instances.Instance) bool {
		return old == in || old.Source != "" && old.Source == in.Source
	})
	return &shelf{catalogue: s.catalogue, named: append([]*instances.Instance{in}, others...), visitor: s.visitor}
}

// open takes a name or a path. A visitor gets only the catalogue's names, and no error that tells of the host.
func (s *shelf) open(source string, ends instances.Ends) (*instances.Instance, error) {
	if !s.visitor {
		return s.catalogue.Open(source, ends)
	}
	entries, _ := s.catalogue.Entries() // what cannot be read is not on offer
	offered := slices.ContainsFunc(entries, func(e instances.Entry) bool {
		return e.Name == source && e.Origin != instances.Available
	})
	if offered {
		if in, err := s.catalogue.Open(source, ends); err == nil {
			return in, nil
		}
		if _, err := s.catalogue.Open(source, instances.Ends{}); err == nil {
			return nil, fmt.Errorf("%s has no such start or end", source)
		}
	}
	return nil, errors.New("the host does not offer it")
}

// reopen finds the instance of an earlier run, and says so if it has changed or gone.
func (s *shelf) reopen(origin study.Origin) (*instances.Instance, error) {
	name := text.Plain(origin.Instance)
	if origin.Source == "" {
		for _, in := range s.named {
			if in.Fingerprint == origin.Fingerprint {
				return in, nil
			}
		}
		return nil, fmt.Errorf("the instance %s has gone: it was open only while the run was made", name)
	}
	in, err := s.open(origin.Source, instances.Ends{Start: origin.Start, End: origin.End})
	if err != nil {
		return nil, fmt.Errorf("the instance %s has gone: %w", name, err)
	}
	if in.Fingerprint != origin.Fingerprint {
		return nil, fmt.Errorf("the instance %s has changed since this run, so the route no longer applies", name)
	}
	return in, nil
}
