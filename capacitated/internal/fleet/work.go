package fleet

// The work that each step counts for: about its nanoseconds with the AVX2 kernel.
const (
	workPerChange     = 60
	workPerLeg        = 12
	workPerScan       = 40
	workPerLane       = 20
	workPerPiece      = 18
	workPerPricedStop = 40
)

// workPerStop returns the work of scanning four stops. A schedule costs about as much again.
func workPerStop(constrained bool) int64 {
	if constrained {
		return 19
	}
	return 5
}
