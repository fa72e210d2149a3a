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
	stepsPerEpoch      = 250 // roughly
)

// The decomposition. An effort is the epochs for a vehicle in a pass.
const (
	longRoute           = 25 // in stops, from which even a model that could be annealed whole is decomposed
	sitesPerEpoch       = 15 // that a vehicle collects, for the first round's effort
	leastFirstEffort    = 2
	mostFirstEffort     = 18
	mostDoublings       = 20
	evenStops           = 40.0 // on a route, at which the annealing has about as many epochs as another pass
	leastAnnealingShare = 0.4
	mostAnnealingShare  = 10.0
	nearlyAll           = 0.9 // of the reward in reach
	needOfNearlyAll     = 2
	sectorPeriod        = 3  // one round in so many has no sectors
	longestFirstPass    = 90 // in epochs
	sitesSetUpPerEpoch  = 1300
	mostStretch         = 1.25 // beyond which a route through centres says little of its length with radii
)

// The portfolio. Radii are in units of the distance between neighbouring sites.
const (
	tinyRadius       = 0.03
	evenRadius       = 0.25 // at which both searches would get the same share
	mostCentresRatio = 200
	spellGrowth      = 0.2 // a spell is due when the epochs of the search through centres have grown by about this share
	stalledGrowth    = 8   // both get the same once they have grown so many times without a better plan
	sampledSites     = 200
	spacingRank      = 12 // on even ground this neighbour is about two legs away
	tighteningSweeps = 4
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
