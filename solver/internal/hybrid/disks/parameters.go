package disks

// One set of parameters serves every problem. Lengths and heats are in units of the route's mean leg, and work is
// in the units of path.work.
const (
	workPerEpoch     = 2_000_000 // about 4 ms
	stepsPerCheck    = 8         // between settings of the heat
	mostCornersWhole = 300       // a longer route is annealed in regions
)

// Disturbing. The first four are the chances of each kind of step; the remaining steps cut.
const (
	reverseChance  = 0.1
	relocateChance = 0.04
	forceChance    = 0.22
	longLegChance  = 0.03

	longLeg              = 4.0
	longestCut           = 5.0  // in corners
	banChance            = 0.5  // that a disk of the cut may not return in the same step
	secondCutChance      = 0.3  // that a cut is joined by one in a stretch that runs nearby
	offerElsewhereChance = 0.4  // that a cut's length is offered to a random part of the route
	cutJointsChance      = 0.3  // that a reversal is followed by cuts at its ends
	cutNearChance        = 0.6  // that a forced disk is paid for by a cut near it, and not anywhere
	farChance            = 0.25 // that the forced disk is any at all
	besideLegChance      = 0.25 // that it lies beside a leg, and not near a corner
)

// Repairing.
const (
	highestMarkup     = 0.3 // a repair's price is the tariff's times e to a power up to this
	markupSpan        = 0.5 // and down to this much less
	offeredNeighbours = 8
	triesPerDisk      = 2
	insertionsPerStep = 40
	tighteningPasses  = 2
	leastSaving       = 0.002 // for which a waypoint is moved
	meetingDistance   = 0.5   // in radii, within which two waypoints try their circles' crossing
	polishPasses      = 3
)

// Annealing a whole route.
const (
	excessSlope     = 0.2 // the extra rate just over the budget
	excessCurve     = 0.12
	priceStep       = 0.008
	shareOverBudget = 0.85 // of the steps, once the price has settled
	polishExcess    = 0.05 // a route is polished if it is at most this far over the budget
	polishShare     = 0.05 // of all work, at most

	freshHeat       = 0.27 // at the start of a round from a new route
	reheat          = 0.15 // at the start of any other
	lastHeat        = 0.015
	firstRoundWork  = 100000.0 // for each corner
	openingGrowth   = 0.25     // the round from the swept route is short, for an early answer
	roundGrowth     = 1.15     // rounds from new routes grow by its square root, so that there are many
	mostGrowth      = 10000.0
	freshChance     = 0.65
	somChance       = 0.7 // that a new route comes from the map
	somEpochs       = 20
	mostSitesForSOM = 750 // beyond this the map takes more time than it saves

	closingRounds = 2 // spent on the length, once everything is collected
	closingGrowth = 4.0
)

// Annealing in regions. A pass is as many shifts as work on each leg once, on average.
const (
	legsPerRegion = 128
	spreading     = 2.0 // the first route covers the ground that this many budgets could fill
	trialPasses   = 2.0 // after which it gives way to the swept route, unless it has overtaken it

	startPrice   = 2.8  // times the likely price of the swept route, which annealing soon betters
	priceDrift   = 0.1  // the share of a shift's strain that goes into the price
	overduePush  = 0.01 // the price's extra rise for each shift spent over the budget
	mostOverdue  = 10
	stiffness    = 4.0  // the rise in the rate when a region doubles its length
	mostShed     = 0.1  // of a region's length
	firstReserve = 0.02 // of a region's length

	shiftGrowth           = 0.04 // a shift's epochs grow by this times the square of the passes
	longestShift          = 200.0
	regionHeat            = 0.07 // at the start of a shift, times the square root of its epochs
	regionLastHeat        = 0.03
	shortestPolishedShift = 8
	closingPasses         = 3.0 // spent on the length, once everything is collected
)
