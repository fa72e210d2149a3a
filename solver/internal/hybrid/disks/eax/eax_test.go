package eax

import (
	"slices"
	"testing"

	"orienteer/solver/internal/hybrid/rng"
	"orienteer/solver/op"
)

// route visits the disks, which lie on a line, between two ends.
func route(disks ...int32) []Corner {
	corners := []Corner{{Disk: -1}}
	for _, disk := range disks {
		corners = append(corners, Corner{op.Point{X: float64(disk + 1)}, disk})
	}
	return append(corners, Corner{op.Point{X: 100}, -1})
}

func TestEachChildTakesOneDifferenceFromTheSecondParent(t *testing.T) {
	x := New(20, rng.New(1, 0))
	first := route(0, 1, 2, 3, 4, 5, 10, 6)
	if cycles := x.Pair(first, first); cycles != 0 {
		t.Errorf("equal parents have %d cycles", cycles)
	}
	want := [][]Corner{route(0, 3, 2, 1, 4, 5, 10, 6), route(0, 1, 2, 3, 4, 5, 11, 12, 6)}
	for cycle := range x.Pair(first, route(0, 3, 2, 1, 4, 5, 11, 12, 6)) {
		child, left := x.Child(cycle), len(want)
		if want = slices.DeleteFunc(want, func(w []Corner) bool { return slices.Equal(w, child) }); len(want) == left {
			t.Errorf("cycle %d gives %v", cycle, child)
		}
	}
	if len(want) > 0 {
		t.Errorf("no cycle gives %v", want)
	}
}

func TestAChildKeepsTheEndsAndEverySharedCorner(t *testing.T) {
	const count = 20
	random := rng.New(2, 0)
	x := New(count, random)
	for trial := range 300 {
		var parents [2][]Corner
		var inBoth [count]int
		for i := range parents {
			disks := make([]int32, count)
			for disk := range disks {
				disks[disk] = int32(disk)
			}
			rng.Shuffle(random, disks)
			disks = disks[:random.IntN(count+1)]
			for _, disk := range disks {
				inBoth[disk]++
			}
			parents[i] = route(disks...)
		}
		for cycle := range x.Pair(parents[0], parents[1]) {
			child := x.Child(cycle)
			if child[0] != route()[0] || child[len(child)-1] != route()[1] {
				t.Fatalf("trial %d: %v has other ends", trial, child)
			}
			var visits [count]int
			for _, c := range child[1 : len(child)-1] {
				visits[c.Disk]++
			}
			for disk, n := range visits {
				if n > (inBoth[disk]+1)/2 || n < inBoth[disk]/2 {
					t.Fatalf("trial %d: disk %d is in %d parents, and %d times in %v", trial, disk, inBoth[disk], n, child)
				}
			}
		}
	}
}
