package teams

// A step.
const (
	stopChance       = 0.5
	mostStrings      = 3
	longestString    = 7
	longStringChance = 0.03
	sameRouteChance  = 0.2
	elsewhereChance  = 0.3
	mostCandidates   = 20
	forceChance      = 0.3
	reconnectChance  = 0.15
	mostTrimmed      = 6
	priorityNoise    = 1.0
	randomRuleChance = 0.15
	rewardRuleChance = 0.45
	squareRuleChance = 0.2
	blinkPeriod      = 30
	urgencyChance    = 0.01
	optimism         = 1.3
	mostNeighbours   = 100
)

// The objective.
const (
	loadPrice = 0.2
	fullPrice = 2.0
	thrift    = 1.2
)

// The tournament.
const (
	firstStepsPerStop = 20
	stepGrowth        = 1.8
	hot               = 0.7
	reheated          = 0.5
	cold              = 0.08
	crossChance       = 0.0
)

// Regions.
const (
	regionSites        = 100
	regionString       = 24
	regionStepsPerStop = 15
	regionHot          = 0.1
	regionCold         = 0.02
	cushionStops       = 8.0
	regionHeating      = 1.4
	widestCushion      = 0.03
	quenchFrom         = 0.9
	firstCycleSteps    = 30
)

// Work is counted in about nanoseconds, so that an epoch takes about as long on every problem.
const (
	workPerEpoch  = 4_000_000
	stepWork      = 400
	spliceWork    = 30
	scheduleWork  = 2
	candidateWork = 25
	scanWork      = 25
	rankWork      = 50
	passWork      = 5
	shiftWork     = 50
)
