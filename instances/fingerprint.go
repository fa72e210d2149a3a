package instances

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"

	"orienteer/instances/internal/field"
	"orienteer/solver/op"
)

// fingerprint hashes what decides the answers: the metric, the ends, and the sites in their order. It takes the
// coordinates as the file gives them, since derived ones differ between processors. Logs and the table of
// benchmarks store it, so it must never change.
func fingerprint(f *field.Field) string {
	hash := sha256.New()
	out := bufio.NewWriter(hash)
	put := func(values ...float64) {
		for _, v := range values {
			if v == 0 {
				v = 0 // not -0
			}
			_, _ = out.Write(binary.BigEndian.AppendUint64(out.AvailableBuffer(), math.Float64bits(v))) // a hash takes all
		}
	}
	kind := "plane"
	if f.Geographic {
		kind = "WGS84"
	} else if f.Metric != nil {
		kind = f.Metric.Name()
	}
	end := f.End
	if f.FreeEnd {
		end = field.Unset
	}
	fmt.Fprintln(out, kind, len(f.Sites), f.Start, end)
	for i, site := range f.Sites {
		switch {
		case kind == "EXPLICIT":
			site.Point = op.Point{}
			for to := range f.Sites {
				put(f.Metric.Distance(i, to))
			}
		case f.Written != nil:
			site.Point = f.Written[i]
		}
		put(site.X, site.Y, site.Reward, site.Radius)
	}
	_ = out.Flush()
	return fmt.Sprintf("%x", hash.Sum(nil)[:16])
}
