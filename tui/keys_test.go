package tui

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite docs/keys.md and the golden screens")

func TestNoKeyIsShadowed(t *testing.T) {
	d := drive(t, hostConfig(t))
	inEveryState(d, func() {
		bound := map[string]string{}
		for _, b := range d.activeBindings() {
			for _, key := range strings.Fields(b.keys + " " + b.back) {
				if earlier, taken := bound[key]; taken {
					t.Errorf("%s is both %q and %q", key, earlier, b.help)
				}
				bound[key] = b.help
			}
		}
	})
}

func TestTheManualListsTheKeyTable(t *testing.T) {
	const path = "../docs/keys.md"
	var page strings.Builder
	page.WriteString("# Keys\n\n<!-- Written from the key table by: go test ./tui -run Manual -update -->\n\n" +
		"In the explorer, `?` lists the keys of the view on screen.\n")
	var heading scope
	for _, b := range keyTable() {
		if b.scope != heading {
			heading = b.scope
			fmt.Fprintf(&page, "\n## %s\n\n| Keys | Action |\n| --- | --- |\n", heading)
		}
		if b.help != "" {
			fmt.Fprintf(&page, "| `%s` | %s |\n", b.label, b.help)
		}
	}
	if *update {
		writeFile(t, path, page.String())
	}
	if manual, err := os.ReadFile(path); err != nil || strings.ReplaceAll(string(manual), "\r", "") != page.String() {
		t.Errorf("%s is out of date (%v): run go test ./tui -run Manual -update", path, err)
	}
}
