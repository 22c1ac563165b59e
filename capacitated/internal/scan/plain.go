package scan

import "math"

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// scanPlain is the definition of a scan. The vector kernels follow it step by step.
func scanPlain(q *Query, lanes []*Lane, bounds []int32) {
	blinkAt := q.BlinkAt
	for i, l := range lanes {
		blinkAt &= blinkPeriod - 1
		bounds[i] = q.scanLane(l, q.Blinks.masks[blinkAt:])
		blinkAt += l.Len
	}
}

func (q *Query) scanLane(l *Lane, blinks []int32) int32 {
	l.From, l.To = q.span(l)
	n := l.To
	legs, blinks := l.Leg[:n], blinks[:n]
	pickups, dropoffs, boths, totals := l.Pickup[:n], l.Dropoff[:n], l.Both[:n], l.Total[:n]
	bound, cheapestPickup := int32(closed), int32(closed)
	toPickup, toDropoff := int32(closed), int32(closed) // so that the first gap is closed
	for k := l.From; k < n; k++ {
		leg := legs[k]
		var here Cell
		if q.Row != nil {
			here = q.Row[l.Place[k]]
		} else {
			x, y := l.X[k], l.Y[k]
			p, d := Distance(x, y, q.Pickup.X, q.Pickup.Y), Distance(x, y, q.Dropoff.X, q.Dropoff.Y)
			here = Cell{p, p, d, d}
		}
		shutPickup, shutDropoff, shutBoth := blinks[k], blinks[k], blinks[k]
		if q.Screen {
			p, d, b := q.screen(l, k, Cell{toPickup, here.FromPickup, toDropoff, here.FromDropoff})
			shutPickup, shutDropoff, shutBoth = shutPickup|mask(p), shutDropoff|mask(d), shutBoth|mask(b)
		}
		pickup := toPickup + here.FromPickup - leg + shutPickup&closed
		dropoff := toDropoff + here.FromDropoff - leg + shutDropoff&closed
		both := toPickup + q.Direct + here.FromDropoff - leg + shutBoth&closed
		total := min(both, cheapestPickup+dropoff)
		pickups[k], dropoffs[k], boths[k], totals[k] = pickup, dropoff, both, total

		bound, cheapestPickup = min(bound, total), min(cheapestPickup, pickup)
		toPickup, toDropoff = here.ToPickup, here.ToDropoff
	}
	return min(bound, Refused)
}

// longSpan is the most positions that it is quicker to scan than to narrow further.
const longSpan = 32

// span returns the positions to scan. Times never fall along a route, so the gaps that
// it leaves out are ones that no insertion could use.
func (q *Query) span(l *Lane) (from, to int) {
	if q.Depth > 0 {
		from = max(l.Len-q.Depth, 0)
	}
	if !q.Screen {
		return from, l.Len
	}
	for to = from + 1; to < l.Len && q.Pickup.Early > l.Leave[to]; to++ {
		from++
	}
	for to < l.Len && !(l.Enter[to] > q.Dropoff.Late) {
		to++
	}
	if to-from <= longSpan {
		return from, to
	}
	// A ride with no deadline still cannot be carried past a gap where the vehicle is full.
	full := from + 1
	for full < l.Len && !(l.Enter[full] > q.Pickup.Late) {
		full++
	}
	for full < l.Len && !(q.Load > l.Room[full]) {
		full++
	}
	return from, min(to, full)
}

// screen reports whether gap k is shut to the pickup alone, to the drop-off alone,
// and to both together. c holds the costs into and out of the gap.
func (q *Query) screen(l *Lane, k int, c Cell) (pickup, dropoff, both bool) {
	after := func(t float32, cost int32) float32 { return t + float32(float32(cost)*q.Pace) }
	p, d := &q.Pickup, &q.Dropoff
	enter, leave := l.Enter[k], l.Leave[k]
	full := q.Load > l.Room[k]
	missesDropoff := func(arrival float32) bool {
		start := max(arrival, d.Early)
		return start > d.Late || after(start+d.Service, c.FromDropoff) > leave
	}
	start := max(after(enter, c.ToPickup), p.Early)
	missesPickup := full || start > p.Late
	return missesPickup || after(start+p.Service, c.FromPickup) > leave,
		full || missesDropoff(after(enter, c.ToDropoff)),
		missesPickup || missesDropoff(after(start+p.Service, q.Direct))
}

func mask(b bool) int32 {
	if b {
		return -1
	}
	return 0
}
