package som

import (
	"math"

	"orienteer/solver/op"
)

// blockSize is the number of successive neurons that share a bounding box.
const blockSize = 32

// layer is the output layer of a Ring. Unlike a network, it keeps the same neurons from the first epoch to the last.
type layer struct {
	neurons []op.Point
	closed  bool   // the last neuron is next to the first
	won     []bool // by neuron, in this epoch
	boxes   []box  // by block; they spare the search for a winner most of the neurons
}

type box struct{ low, high op.Point }

func newLayer(neurons []op.Point, closed bool) layer {
	l := layer{
		neurons: neurons, closed: closed, won: make([]bool, len(neurons)), boxes: make([]box, (len(neurons)+blockSize-1)/blockSize),
	}
	l.refreshBoxes(0, len(neurons))
	return l
}

// nearestFree finds the neuron nearest to p among those that have not won. A good guess only makes it quicker.
func (l *layer) nearestFree(p op.Point, guess int) (nearest int) {
	least := math.Inf(1)
	scan := func(block int) {
		for i := block * blockSize; i < min((block+1)*blockSize, len(l.neurons)); i++ {
			dx, dy := l.neurons[i].X-p.X, l.neurons[i].Y-p.Y
			if squared := dx*dx + dy*dy; squared < least && !l.won[i] {
				nearest, least = i, squared
			}
		}
	}
	scan(guess / blockSize)
	for block := range l.boxes {
		b := &l.boxes[block]
		dx, dy := outside(p.X, b.low.X, b.high.X), outside(p.Y, b.low.Y, b.high.Y)
		if dx*dx+dy*dy < least && block != guess/blockSize {
			scan(block)
		}
	}
	return nearest
}

// outside is how far a value lies beyond an interval, without a branch to mispredict.
func outside(v, low, high float64) float64 {
	return (math.Abs(v-low) + math.Abs(v-high) - (high - low)) / 2
}

// adapt moves the winner and its neighbours towards the target. The pulls are an odd number, with the winner's in the
// middle, and no more than the neurons.
func (l *layer) adapt(winner int, target op.Point, pulls []float64) {
	first := winner - len(pulls)/2
	l.pull(first, target, pulls)
	if l.closed {
		l.pull(first-len(l.neurons), target, pulls)
		l.pull(first+len(l.neurons), target, pulls)
	}
}

// pull lays the pulls along the neurons from first on, and applies those that meet one.
func (l *layer) pull(first int, target op.Point, pulls []float64) {
	from, to := max(0, first), min(len(l.neurons), first+len(pulls))
	if from >= to {
		return
	}
	neurons := l.neurons[from:to]
	for i, pull := range pulls[from-first:][:len(neurons)] {
		neurons[i] = towards(neurons[i], target, pull)
	}
	l.refreshBoxes(from, to)
}

// refreshBoxes follows a move of the neurons in a half-open range.
func (l *layer) refreshBoxes(from, to int) {
	for block := from / blockSize; block*blockSize < to; block++ {
		neurons := l.neurons[block*blockSize : min((block+1)*blockSize, len(l.neurons))]
		low, high := neurons[0], neurons[0]
		for _, n := range neurons[1:] {
			if n.X < low.X {
				low.X = n.X
			} else if n.X > high.X {
				high.X = n.X
			}
			if n.Y < low.Y {
				low.Y = n.Y
			} else if n.Y > high.Y {
				high.Y = n.Y
			}
		}
		l.boxes[block] = box{low, high}
	}
}

// spread lays the neurons along a line of two or more corners, from the given neuron on, and notes each one's leg.
// A leg's share goes by the root of its length. Equal shares, and shares by length, both give longer tours.
func (l *layer) spread(corners []op.Point, first int, legs []int) {
	marks := make([]float64, len(corners))
	for i := 1; i < len(corners); i++ {
		marks[i] = marks[i-1] + math.Sqrt(corners[i-1].DistanceTo(corners[i]))
	}
	gaps := len(l.neurons)
	if !l.closed {
		gaps--
	}
	leg, spacing := 0, marks[len(marks)-1]/float64(gaps)
	for i := range l.neurons {
		mark := spacing * float64(i)
		for leg+2 < len(marks) && marks[leg+1] <= mark {
			leg++
		}
		// The neuron nearest to a corner goes on it, or the ring would never reach the sites.
		share, past, ahead := 0.0, mark-marks[leg], marks[leg+1]-mark
		if min(past, ahead) > spacing/2 {
			share = past / (past + ahead)
		} else if ahead < past {
			share = 1
		}
		neuron := (first + i) % len(l.neurons)
		l.neurons[neuron], legs[neuron] = towards(corners[leg], corners[leg+1], share), leg
	}
	l.refreshBoxes(0, len(l.neurons))
}
