package dispatch

import "slices"

// maxDoubts caps each kind of doubt: one slip in a generator can spoil every ride.
const maxDoubts = 5

// Doubts returns warnings of likely mistakes in a valid problem, in linear time:
// swapped axes, a point at 0,0, milliseconds given as seconds, and an origin that
// was left to a drop-off's window or comes before a pickup that was made.
// It keeps quiet when it is unsure.
func (p *Problem) Doubts() []Finding {
	var all []Finding
	for _, look := range [...]func(*findings){p.doubtLocations, p.doubtTimes, p.doubtMatrices, p.doubtOrigin, p.doubtBoarding} {
		var f findings
		look(&f)
		all = append(all, f.first(maxDoubts)...)
	}
	return all
}

// doubtOrigin warns where the vehicles set out only once a drop-off may be made,
// which is seldom in time for it.
func (p *Problem) doubtOrigin(f *findings) {
	origin := p.Origin()
	if p.Now != nil || origin == Seconds(0) { // 0 is the origin without any window, too
		return
	}
	opens := func(w Window) bool { return w.From.Sub(origin) == 0 }
	unbound := false
	for i := range p.Vehicles {
		shift := p.Vehicles[i].Shift
		if shift != nil && opens(*shift) {
			return
		}
		unbound = unbound || shift == nil
	}
	var culprit *Ride
	for i := range p.Rides {
		switch r := &p.Rides[i]; {
		case r.Pickup != nil && slices.ContainsFunc(r.Pickup.Windows, opens):
			return
		case culprit == nil && r.Dropoff != nil && slices.ContainsFunc(r.Dropoff.Windows, opens):
			culprit = r
		}
	}
	if unbound && culprit != nil {
		f.addf(top("now"), "is not given, so no vehicle sets out before %v, when the drop-off window of ride %s opens; "+
			"give now to let them leave sooner", origin, quote(culprit.ID))
	}
}

// doubtBoarding warns of a rider who is aboard before being picked up.
func (p *Problem) doubtBoarding(f *findings) {
	origin := p.Origin()
	for i := range p.Rides {
		if at := p.Rides[i].PickedUpAt; at != nil && at.Sub(origin) > 0 {
			f.addf(top("rides").item(i).key("picked_up_at"), "is after the vehicles set out, at %v; give now as the present time", origin)
		}
	}
}

// median returns the lower median of values, which it sorts.
func median(values []float64) float64 {
	slices.Sort(values)
	return values[(len(values)-1)/2]
}

// sampleSize is enough for a median, and few enough to compare every pair.
const sampleSize = 15

// sample returns up to sampleSize indices, spread evenly below n.
func sample(n int) []int {
	indices := make([]int, min(n, sampleSize))
	for i := range indices {
		indices[i] = i * n / len(indices)
	}
	return indices
}
