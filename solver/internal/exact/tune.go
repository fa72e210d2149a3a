package exact

const (
	tuneInside   = 6
	tuneBlossom  = 10
	tuneTwo      = 0
	tuneVoronoi  = 16
	tuneRounds   = 3
	tuneShare    = 30
	tunePivots   = 12
	tuneLook     = 100
	tuneKnown    = 6
	tuneVertices = 4
	tuneEdges    = 2
)
