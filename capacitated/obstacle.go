package capacitated

import (
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated/internal/metric"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
	"github.com/tandem-dispatch/tandem/dispatch"
)

// obstacle is what keeps an empty vehicle from serving a ride.
type obstacle struct {
	stage stage
	// excess is by how much the rule is broken: load or seconds.
	excess float64
}

// stage is a rule to pass. A vehicle that fails a later one came closer.
type stage int

const (
	tooLarge stage = iota
	noWay
	pickupLate
	dropoffLate
	shiftOverrun
)

// findObstacle reports whether no vehicle can serve a ride even alone, and what
// stops the one that comes closest.
func findObstacle(m *metric.Metric, vehicles []tour.Vehicle, pickup, dropoff tour.Stop) (closest obstacle, blocked bool) {
	closest = obstacle{tooLarge, math.Inf(1)}
	direct := m.Time(pickup.Place, dropoff.Place)
	for i := range vehicles {
		v := &vehicles[i]
		atPickup := max(v.Start.Early+m.Time(v.Start.Place, pickup.Place), pickup.Early)
		atDropoff := max(atPickup+pickup.Service+direct, dropoff.Early)
		atEnd := atDropoff + dropoff.Service + m.Time(dropoff.Place, v.End.Place)
		var o obstacle
		switch {
		case pickup.Load > v.Capacity:
			o = obstacle{tooLarge, pickup.Load - v.Capacity}
		case math.IsInf(atEnd, 1):
			o = obstacle{noWay, 0}
		case atPickup > pickup.Late:
			o = obstacle{pickupLate, atPickup - pickup.Late}
		case atDropoff > dropoff.Late:
			o = obstacle{dropoffLate, atDropoff - dropoff.Late}
		case atEnd > v.End.Late:
			o = obstacle{shiftOverrun, atEnd - v.End.Late}
		default:
			return obstacle{}, false
		}
		if o.stage > closest.stage || o.stage == closest.stage && o.excess < closest.excess {
			closest = o
		}
	}
	return closest, true
}

// explain puts an obstacle in words for a dispatcher.
func (o obstacle) explain(p *dispatch.Problem, ride *dispatch.Ride) (dispatch.Reason, string) {
	switch o.stage {
	case tooLarge:
		largest := 0.0
		for _, v := range p.Vehicles {
			largest = max(largest, v.Capacity[0])
		}
		return dispatch.ReasonCapacity, fmt.Sprintf("needs %s; the largest vehicle takes %s", plain(loadOf(ride)), plain(largest))
	case noWay:
		return dispatch.ReasonUnreachable, "the matrices have no way from any vehicle that could carry it, through its two stops, to that vehicle's end"
	case pickupLate:
		return dispatch.ReasonTimeWindow, "the soonest vehicle would reach the pickup " + lapse(o.excess) + " after its window closes"
	case dropoffLate:
		return dispatch.ReasonTimeWindow, "even driven straight there, it would reach the drop-off " + lapse(o.excess) + " after its window closes"
	default:
		return dispatch.ReasonVehicleLimit, "every vehicle that could serve it would overrun its shift, by " + lapse(o.excess) + " or more"
	}
}

func plain(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func lapse(seconds float64) string {
	if seconds < 60 || seconds > 1e9 {
		return strconv.FormatFloat(seconds, 'g', 3, 64) + "s"
	}
	return (time.Duration(math.Round(seconds)) * time.Second).String()
}
