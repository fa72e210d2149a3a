package solver

import (
	"time"

	"orienteer/solver/op"
)

// Result is the best that a run found, as measured by the rules, with what it takes to repeat the run.
type Result struct {
	Routes []op.Tour // one for each vehicle; today there is one
	Reward float64
	Length float64

	Algorithm string
	Seed      uint64
	Epochs    int // those completed
	Threads   int
	Elapsed   time.Duration
	Stopped   StopReason
}

// StopReason says why a run ended. The values appear in results and logs.
type StopReason string

// The reasons why a run ends.
const (
	StoppedAtEpochLimit StopReason = "epochs"
	StoppedAtTimeLimit  StopReason = "time"
	StoppedByCancel     StopReason = "cancelled"
	StoppedFinished     StopReason = "finished" // the method ran to its own end
	StoppedComplete     StopReason = "complete" // nothing more can be collected
)
