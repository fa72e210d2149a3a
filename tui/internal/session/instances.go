package session

import (
	"errors"
	"fmt"
	"slices"

	"orienteer/instances"
	"orienteer/solver/study"
	"orienteer/tui/internal/text"
)

// The explorer reaches instances only through this file, which keeps a visitor from the host's files and paths.

// Entries lists the catalogue. On an error it returns what it could read.
func (c Config) Entries() ([]instances.Entry, error) {
	entries, err := c.Catalogue.Entries()
	if c.Visitor == nil {
		return entries, err
	}
	if err != nil {
		err = errors.New("part of the host's library cannot be read")
	}
	return slices.DeleteFunc(entries, func(e instances.Entry) bool { return e.Origin == instances.Available }), err
}

// Open takes a name or a path. A visitor gets only the catalogue's names.
func (c Config) Open(source string, ends instances.Ends) (*instances.Instance, error) {
	if c.Visitor == nil {
		return c.Catalogue.Open(source, ends)
	}
	entries, _ := c.Entries() // what cannot be read is not on offer
	if slices.ContainsFunc(entries, func(e instances.Entry) bool { return e.Name == source }) {
		if in, err := c.Catalogue.Open(source, ends); err == nil {
			return in, nil
		}
		if _, err := c.Catalogue.Open(source, instances.Ends{}); err == nil {
			return nil, fmt.Errorf("%s has no such start or end", source)
		}
	}
	return nil, errors.New("the host does not offer it")
}

// Reopen finds the instance of an earlier run, and says so if it has changed or gone.
func (c Config) Reopen(origin study.Origin) (*instances.Instance, error) {
	name := text.Plain(origin.Instance)
	if origin.Source == "" {
		for _, in := range c.Named {
			if in.Fingerprint == origin.Fingerprint {
				return in, nil
			}
		}
		return nil, fmt.Errorf("the instance %s has gone: it was open only while the run was made", name)
	}
	in, err := c.Open(origin.Source, instances.Ends{Start: origin.Start, End: origin.End})
	if err != nil {
		return nil, fmt.Errorf("the instance %s has gone: %w", name, err)
	}
	if in.Fingerprint != origin.Fingerprint {
		return nil, fmt.Errorf("the instance %s has changed since this run, so the route no longer applies", name)
	}
	return in, nil
}

// HistoryError says what follows from an error of the history's file.
func (c Config) HistoryError(consequence string, err error) error {
	switch {
	case err == nil:
		return nil
	case c.Visitor != nil:
		return fmt.Errorf("%s: the host cannot use its file", consequence)
	}
	return fmt.Errorf("%s: %w", consequence, err)
}
