package tui

import (
	"fmt"
	"testing"

	"orienteer/solver/study"
)

// BenchmarkOpenHistory times the key that opens a history of 10,000 runs, up to the frame with its list and a map.
func BenchmarkOpenHistory(b *testing.B) {
	config := hostConfig(b)
	d := drive(b, config).do("r 0.5 enter")
	made, _, err := config.History.Read()
	if err != nil || len(made) != 1 {
		b.Fatalf("%d runs, %v", len(made), err)
	}
	copies := make([]study.Record, 9999)
	for i := range copies {
		copies[i] = made[0]
		copies[i].ID = fmt.Sprintf("%016x", i)
	}
	if err := config.History.Append(copies...); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		d.do("4").shows("10000 runs", "radius 0.5").do("1")
	}
}
