package teams

// A step.
const (
	serviceWeight    = 2.0
	stopChance       = 0.6
	mostStrings      = 2
	longestString    = 5
	longStringChance = 0.03
	sameRouteChance  = 0.1
	elsewhereChance  = 0.5
	mostCandidates   = 36
	forceChance      = 0.7
	reconnectChance  = 0.15
	mostTrimmed      = 6
	priorityNoise    = 0.4
	randomRuleChance = 0.1
	rewardRuleChance = 0.75
	squareRuleChance = 0.1
	blinkPeriod      = 100
	urgencyChance    = 0.01
	optimism         = 1.3
	mostNeighbours   = 100
)

// The objective.
const (
	loadPrice = 0.08
	fullPrice = 2.0
	thrift    = 1.2
)

// The tournament.
const (
	firstStepsPerStop = 40
	stepGrowth        = 1.5
	hot               = 0.35
	reheated          = 0.3
	cold              = 0.07
	graftChance       = 0.15
	longestGraft      = 10
	firstGraftRank    = 1
	mostElite         = 10
	everywhereChance  = 0.5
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
