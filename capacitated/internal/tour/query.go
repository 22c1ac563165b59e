package tour

import (
	"github.com/tandem-dispatch/tandem/capacitated/internal/metric"
	"github.com/tandem-dispatch/tandem/capacitated/internal/scan"
)

// roundUp widens an upper bound by more than a few float32 operations can lose.
const roundUp = 1 + 2e-6

// Query fills q with the description of a ride. It may use scratch,
// which needs a cell for each place.
func (n *Network) Query(q *scan.Query, ride int32, scratch []scan.Cell) {
	q.Ride = n.queries[ride]
	if q.Row == nil && n.Metric.Tabular() {
		q.Row = n.fillRow(scratch, ride)
	}
}

func (n *Network) prepareQueries() {
	m := n.Metric
	// Rows are kept if they take memory in proportion to the table.
	var rows []scan.Cell
	if m.Tabular() && int(n.Rides) <= 2*m.Places() {
		rows = make([]scan.Cell, int(n.Rides)*m.Places())
	}
	n.queries = make([]scan.Ride, n.Rides)
	for ride := range n.Rides {
		p, d := n.Stops[Pickup(ride)], n.Stops[Dropoff(ride)]
		if !m.Tabular() { // no detour is a short cut, so each window narrows the other
			direct := p.Service + m.Time(p.Place, d.Place)
			p.Late, d.Early = min(p.Late, d.Late*roundUp-direct), max(d.Early, p.Early+direct)
		}
		q := &n.queries[ride]
		*q = scan.Ride{
			Pickup: n.end(p), Dropoff: n.end(d), Direct: m.Cost(p.Place, d.Place),
			Screen: n.Constrained, Load: float32(p.Load), Pace: float32(m.Pace),
		}
		if n.Single(ride) {
			q.Direct = 0
		}
		if rows != nil {
			q.Row = n.fillRow(rows[int(ride)*m.Places():], ride)
		}
	}
}

func (n *Network) end(s Stop) scan.End {
	e := scan.End{Early: float32(s.Early), Late: loosen(s.Late, n.blur()), Service: float32(s.Service)}
	if !n.Metric.Tabular() {
		e.X, e.Y = n.Metric.X[s.Place], n.Metric.Y[s.Place]
	}
	return e
}

// loosen returns a deadline for the screen, which times up to three legs by their
// rounded costs and must never shut a gap that fits.
func loosen(deadline, blur float64) float32 { return float32(deadline*roundUp + blur) }

func (n *Network) blur() float64 { return 3 * metric.Blur * n.Metric.Pace }

func (n *Network) fillRow(row []scan.Cell, ride int32) []scan.Cell {
	m := n.Metric
	p, d := n.Stops[Pickup(ride)].Place, n.Stops[Dropoff(ride)].Place
	row = row[:m.Places()]
	for i := range row {
		at := int32(i)
		row[i] = scan.Cell{
			ToPickup: m.Cost(at, p), FromPickup: m.Cost(p, at),
			ToDropoff: m.Cost(at, d), FromDropoff: m.Cost(d, at),
		}
	}
	return row
}
