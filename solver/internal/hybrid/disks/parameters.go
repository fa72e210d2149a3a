package disks

// The search's parameters. Lengths are in units of the route's length per collected disk.
const (
	tighteningPasses      = 3
	meetingDistance       = 0.5
	excessSlope           = 0.3
	excessCurve           = 0.2
	highestMarkup         = 0.2
	markupSpan            = 1.5
	priceStep             = 0.01
	shareOverBudget       = 0.5
	polishExcess          = 0.05
	polishShare           = 0.05
	triesPerDisk          = 2
	offeredNeighbours     = 8
	leastSaving           = 0.003
	insertionsPerStep     = 30
	banChance             = 0.5
	longestCut            = 6.0
	farChance             = 0.2
	reverseChance         = 0.1
	relocateChance        = 0.05
	forceChance           = 0.35
	cutJointsChance       = 0.3
	cutNearChance         = 0.4
	cutElsewhereChance    = 0.3
	secondCutChance       = 0.3
	offerElsewhereChance  = 0.3
	firstHeat             = 0.5
	lastHeat              = 0.03
	firstRoundWork        = 200000.0
	roundGrowth           = 1.3
	freshChance           = 0.5
	somChance             = 0.5
	reheatShare           = 0.5
	somEpochs             = 10
	workPerEpoch          = 2000000
	mostCornersWhole      = 300
	legWeight             = 0.0
	besideLegChance       = 0.2
	polishPasses          = 3
	closingRounds         = 2
	closingWork           = 4.0
	mostGrowth            = 10000.0
	firstFromSweep        = 0
	mostSitesForSOM       = 1000
	legsPerRegion         = 80
	closingPasses         = 3.0
	shiftGrowth           = 0.1
	longestShift          = 200.0
	priceGain             = 4.0
	priceDrift            = 0.1
	regionHeat            = 0.1
	regionHeatPower       = 0.5
	regionLastHeat        = 0.03
	shortestPolishedShift = 4
)
