package optest

import "testing"

// SkipIfShort is for a slow test that starts no threads. Short runs serve the race detector, which learns nothing from it.
func SkipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("slow, and on one thread")
	}
}
