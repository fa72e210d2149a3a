package instances_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"orienteer/instances"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sample(name string) string {
	return string(must(os.ReadFile(filepath.Join("..", "docs", "samples", name))))
}

func read(content string) (*instances.Instance, error) {
	return instances.Read(strings.NewReader(content), "file", instances.Ends{})
}

func open(nameOrPath string) *instances.Instance {
	return must(instances.NewCatalogue("").Open(nameOrPath, instances.Ends{}))
}

// benchmarkFiles finds other people's files, which are kept beside the project.
func benchmarkFiles(t *testing.T, pattern string) []string {
	t.Helper()
	paths := must(filepath.Glob(filepath.Join(os.Getenv("ORIENTEER_TEST_DATA"), pattern)))
	if len(paths) == 0 {
		t.Skip("the benchmark files are not here")
	}
	return paths
}

// outline writes an instance as "id x y reward radius; ... | start > end".
func outline(in *instances.Instance) string {
	p := in.Base()
	var sites []string
	for _, site := range p.Sites {
		x, y := in.Coordinates(site.Point)
		sites = append(sites, fmt.Sprint(site.ID, " ", x, y, site.Reward, site.Radius))
	}
	return fmt.Sprintf("%s | %s > %s", strings.Join(sites, "; "), p.SiteID(p.Start), p.SiteID(p.End))
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %v, want one with %q", err, part)
	}
}
