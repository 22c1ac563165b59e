package rules

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// maxSurcharge keeps the sum over a fleet within an int64.
const maxSurcharge = 1 << 46

// pricer is a judge as the search consults it.
type pricer struct {
	*Relaxation
	judge *Judge
	stops []int32
}

func (x *Relaxation) newPricer() tour.Pricer {
	p := &pricer{Relaxation: x, judge: x.book.NewJudge()}
	p.judge.trustsLoads = x.book.plainLoads()
	return p
}

// units returns a cost in the search's units.
func (b *Book) units(cost float64) int64 { return int64(min(cost*b.scale, maxSurcharge)) }

func (p *pricer) Price(vehicle int32, stops []int32) (int64, tour.Verdict) {
	p.stops = p.Route(p.stops[:0], vehicle, stops)
	switch f := p.judge.Try(vehicle, p.stops); f.Rule {
	case Kept:
		return p.book.units(p.judge.Surcharge), tour.Accepted
	case Tie, Skills, MaxStops:
		return 0, tour.RefusedAnywhere
	case MaxDriving, MaxDistance, MaxDuration, Shift:
		return 0, tour.RefusedAsTooLong
	default:
		return 0, tour.RefusedHere
	}
}

func (p *pricer) Floor(vehicle, ride int32, stops []int32) (int64, bool) {
	b, index := p.book, p.Rides[ride]
	v, r := &b.vehicles[vehicle], &b.rides[index]
	if b.bars(vehicle, index) != Kept || !r.committed && len(v.locked)+len(stops) >= v.maxStops || p.overloads(v, r, stops) {
		return 0, false
	}
	floor := b.penalty(r, vehicle)
	if len(v.locked)+len(stops) == 0 {
		floor += v.fixedCost
	}
	if r.stops[1] != nil && r.stops[0] != nil && !r.committed {
		floor += b.waitWeight * max(r.stops[1].windows.opens()-r.ready, 0)
	}
	return b.units(floor), true
}

// overloads reports whether a one-ended ride is too much for the vehicle, at the start
// of the route or at its end. No choice of gap could mend that.
func (p *pricer) overloads(v *vehicle, r *ride, stops []int32) bool {
	if r.committed || r.stops[0] != nil && r.stops[1] != nil {
		return false
	}
	for d, most := range v.capacity {
		first, last := r.terminalLoads(d)
		for _, stop := range stops {
			atStart, atEnd := p.book.rides[p.Rides[tour.RideOf(stop)]].terminalLoads(d)
			first, last = first+atStart, last+atEnd
		}
		if most *= tolerance; r.stops[0] == nil && first > most || (r.stops[1] == nil || len(r.returns) > 0) && last > most {
			return true
		}
	}
	return false
}

// terminalLoads returns what a ride has aboard at the start of a route and at its end.
func (r *ride) terminalLoads(dimension int) (first, last float64) {
	amount := func(load []float64) float64 {
		if dimension < len(load) {
			return load[dimension]
		}
		return 0
	}
	switch {
	case r.stops[0] == nil:
		return amount(r.load), amount(r.returns)
	case r.stops[1] == nil:
		return 0, amount(r.load)
	}
	return 0, 0
}
