package text

import (
	"testing"
	"time"
)

func TestFormats(t *testing.T) {
	for _, c := range [][2]string{
		{Plain("a\x1b[2J\tb\u202e\xff\u009b"), "a\ufffd[2J b\ufffd\ufffd\ufffd"},
		{Plain("Pěnička 北"), "Pěnička 北"},
		{Number(1200), "1200"}, {Number(44.91049), "44.91"}, {Number(0.000123456), "0.000123"}, {Rounded(100, 0), "100"},
		{Duration(4200 * time.Microsecond), "4.2 ms"}, {Duration(1500 * time.Millisecond), "1.50 s"}, {Duration(90 * time.Second), "1m30s"},
		{Count(1, "run"), "1 run"}, {Count(0, "run"), "0 runs"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
