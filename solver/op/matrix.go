package op

import (
	"fmt"
	"math"
)

// Matrix is a Metric from a table of legs. They may differ each way, and an Unlimited one cannot be taken.
type Matrix struct {
	size                int
	legs                []float64
	symmetric, complete bool
}

// NewMatrix takes over a table of size × size legs, given row by row with a row for each site of departure.
// It sets the diagonal to zero.
func NewMatrix(size int, legs []float64) (*Matrix, error) {
	if size < 0 || len(legs) != size*size {
		return nil, fmt.Errorf("a matrix of %d sites has %d legs, not %d", size, size*size, len(legs))
	}
	m := &Matrix{size: size, legs: legs, symmetric: true, complete: true}
	for from := range size {
		legs[from*size+from] = 0
		for to := range size {
			leg := m.Distance(from, to)
			if !isLimit(leg) {
				return nil, fmt.Errorf("the leg in row %d, column %d is %g, but must be from 0 to %g", from+1, to+1, leg, MaxMagnitude)
			}
			m.symmetric = m.symmetric && leg == m.Distance(to, from)
			m.complete = m.complete && !math.IsInf(leg, 1)
		}
	}
	return m, nil
}

// Name labels the metric.
func (*Matrix) Name() string { return "matrix" }

// Distance reads the table.
func (m *Matrix) Distance(from, to int) float64 { return m.legs[from*m.size+to] }

// Symmetric reports whether every leg is as long one way as the other.
func (m *Matrix) Symmetric() bool { return m.symmetric }

// Complete reports whether every leg can be taken.
func (m *Matrix) Complete() bool { return m.complete }

// IsComplete reports whether every leg of a metric can be taken. That holds for nil too.
func IsComplete(metric Metric) bool {
	table, ok := metric.(interface{ Complete() bool })
	return !ok || table.Complete()
}
