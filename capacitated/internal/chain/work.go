package chain

// The work of each thing that a chain does, fitted to the time that it takes.
const (
	workPerVisit     = 3      // passing a stop on a walk along the route
	workPerLink      = 12     // joining two stops
	workPerGap       = 8      // pricing a gap for a stop
	workPerPair      = 2      // trying a pickup's gap with a drop-off's
	workPerRide      = 130    // taking a ride out, and putting it back
	workPerTrial     = 14     // pricing an exchange of legs
	workPerCandidate = 16     // considering a stop for a list of neighbours
	workPerList      = 10_000 // finding the candidates for one
	workPerAttempt   = 150    // taking up a stop from the agenda
)

// sliceWork is how long a call of a resumable task runs, so that its caller can watch the clock.
const sliceWork = 20_000
