package tour

// Pricer has the last word on a route, where a problem has rules or costs that a
// network does not describe. It holds working space, so each thread has its own.
type Pricer interface {
	// Price returns what a vehicle's stops cost beyond their legs.
	Price(vehicle int32, stops []int32) (surcharge int64, verdict Verdict)
	// Floor returns the least that a ride adds to that surcharge. It is quick, and
	// reports false if the ride has no place at all among the stops.
	Floor(vehicle, ride int32, stops []int32) (int64, bool)
}

// Verdict says whether a route keeps the rules. If not, it says how much hope there
// is for the same rides in another order.
type Verdict uint8

// The verdicts.
const (
	Accepted Verdict = iota
	RefusedHere
	// RefusedAsTooLong is likely to go for every dearer order too.
	RefusedAsTooLong
	RefusedAnywhere
)

// price consults the pricer, if there is one, after a change.
func (r *Route) price() {
	if r.surcharge = 0; r.pricer != nil && r.feasible && r.Used() {
		surcharge, verdict := r.pricer.Price(r.vehicle, r.Stops())
		r.surcharge, r.feasible = surcharge, verdict == Accepted
	}
}
