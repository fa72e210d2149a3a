package instances

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"orienteer/instances/internal/field"
	"orienteer/solver/op"
)

// SiteName is the label to show for a site: its name, or else its id. Sites may share a name, but never an id.
func (in *Instance) SiteName(site int) string {
	if site < len(in.names) && in.names[site] != "" {
		return in.names[site]
	}
	return in.base.SiteID(site)
}

// FindSite gives the index of the site with this id, or else this name, or else this position counted from 1.
// It refuses a name that several sites share.
func (in *Instance) FindSite(text string) (int, error) {
	return findSite(in.base.Sites, in.names, text)
}

var errNoSuchSite = errors.New("neither a site's id or name, nor a position")

func findSite(sites []op.Site, names []string, text string) (int, error) {
	if i := slices.IndexFunc(sites, func(site op.Site) bool { return site.ID == text }); i >= 0 {
		return i, nil
	}
	var named []int
	var ids []string
	for i, name := range names {
		if name == text && name != "" {
			named, ids = append(named, i), append(ids, sites[i].ID)
		}
	}
	switch position, _ := strconv.Atoi(text); {
	case len(named) == 1:
		return named[0], nil
	case len(named) > 1:
		return 0, fmt.Errorf("several sites are named %s: give one by its id (%s), or by its position in the file (%d for the first)",
			field.Quote(text), field.List(ids), named[0]+1)
	case position >= 1 && position <= len(sites):
		return position - 1, nil
	}
	return 0, fmt.Errorf("%s is %w from 1 to %d", field.Quote(text), errNoSuchSite, len(sites))
}
