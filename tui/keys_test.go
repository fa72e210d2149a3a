package tui

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"orienteer/tui/internal/session"
	"orienteer/tui/internal/views"
)

var update = flag.Bool("update", false, "rewrite docs/keys.md and the golden screens")

func (k keyTable) groups() []views.Group {
	return slices.Concat([]views.Group{k.everywhere}, slices.Concat(k.byTab...), k.overlays)
}

func TestNoKeyIsShadowed(t *testing.T) {
	d := drive(t, hostConfig(t))
	inEveryState(d, func() {
		bound := map[string]string{}
		for _, b := range d.activeBindings() {
			for _, key := range strings.Fields(b.Keys + " " + b.Back) {
				if earlier, taken := bound[key]; taken {
					t.Errorf("%s is both %q and %q", key, earlier, b.Help)
				}
				bound[key] = b.Help
			}
		}
	})
}

func TestTheManualListsTheKeyTable(t *testing.T) {
	const path = "../docs/keys.md"
	var page strings.Builder
	page.WriteString("# Keys\n\n<!-- Written from the key table by: go test ./tui -run Manual -update -->\n\n" +
		"In the explorer, `?` lists the keys of the view on screen.\n")
	for _, group := range newModel(t.Context(), session.Config{}).keys.groups() {
		fmt.Fprintf(&page, "\n## %s\n\n| Keys | Action |\n| --- | --- |\n", group.Heading)
		for _, b := range group.Bindings {
			if b.Help != "" {
				fmt.Fprintf(&page, "| `%s` | %s |\n", b.Label, b.Help)
			}
		}
	}
	if *update {
		writeFile(t, path, page.String())
	}
	if manual, err := os.ReadFile(path); err != nil || strings.ReplaceAll(string(manual), "\r", "") != page.String() {
		t.Errorf("%s is out of date (%v): run go test ./tui -run Manual -update", path, err)
	}
}
