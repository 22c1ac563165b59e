package tour

// maxPieces is enough for the swap of two rides within a route.
const maxPieces = 9

// Splice is a candidate route, described as pieces of the routes that exist. Every
// operator that rearranges stops is priced, checked and applied through one.
//
// The first piece begins with the route's start, and the last ends with its end.
// A splice does not check precedence: operators keep it by design.
type Splice struct {
	pieces [maxPieces]piece
	count  int
}

// piece is the positions of a route from first up to end.
type piece struct {
	route      *Route
	first, end int
}

// Reset empties the splice.
func (s *Splice) Reset() { s.count = 0 }

// Route returns the route that the splice would replace, or nil if it is empty.
func (s *Splice) Route() *Route {
	if s.count == 0 {
		return nil
	}
	return s.pieces[0].route
}

// Pieces returns how many pieces the splice has.
func (s *Splice) Pieces() int { return s.count }

// Add appends the positions of r from first up to end.
func (s *Splice) Add(r *Route, first, end int) {
	if first < end {
		s.pieces[s.count] = piece{r, first, end}
		s.count++
	}
}

// Delta returns the cost of the legs that join the pieces, less that of the legs
// that led into them before. Over all splices of a move, that is the change in its legs.
func (s *Splice) Delta() int64 {
	var delta int64
	for i := 1; i < s.count; i++ {
		net, a, b := s.Route().net, &s.pieces[i-1], &s.pieces[i]
		from := b.route
		delta += int64(net.Cost(a.route.stops[a.end-1], from.stops[b.first]) - from.lane.Leg[b.first])
		for k := b.first + 1; from.net != net && k < b.end; k++ { // on another metric, every leg is new
			delta += int64(net.Cost(from.stops[k-1], from.stops[k]) - from.lane.Leg[k])
		}
	}
	return delta
}

// Feasible reports whether the candidate keeps its windows and its capacity. It
// walks only the pieces between the first and the last.
func (s *Splice) Feasible() bool {
	r := s.Route()
	if r == nil || !r.net.Constrained {
		return true
	}
	net, head, tail := r.net, &s.pieces[0], &s.pieces[s.count-1]
	previous := r.stops[head.end-1]
	departure, load := r.visits[head.end-1].departure, r.visits[head.end-1].load
	for _, p := range s.pieces[1 : s.count-1] {
		for k := p.first; k < p.end; k++ {
			stop, drive := p.route.stops[k], p.route.visits[k].drive
			if k == p.first || p.route.net != net {
				drive = net.Time(previous, stop)
			}
			at := &net.Stops[stop]
			if load += at.Load; departure+drive > at.Late || load > r.capacity {
				return false
			}
			previous, departure = stop, at.departure(departure+drive)
		}
	}
	// The same rides are aboard as before when the tail begins, so its loads stand.
	return departure+net.Time(previous, r.stops[tail.first]) <= r.visits[tail.first].deadline
}

// Surcharge returns the surcharge of the route that the splice would replace.
func (s *Splice) Surcharge() int64 {
	if s.count == 0 {
		return 0
	}
	return s.Route().surcharge
}

// Price returns the candidate's surcharge, and whether the pricer accepts it. It may
// write over scratch.
func (s *Splice) Price(scratch []int32) (int64, bool) {
	r := s.Route()
	if r == nil || r.pricer == nil {
		return 0, true
	}
	stops := s.AppendStops(scratch[:0])
	if len(stops) == 0 && !r.net.Vehicles[r.vehicle].Engaged {
		return 0, true
	}
	surcharge, verdict := r.pricer.Price(r.vehicle, stops)
	return surcharge, verdict == Accepted
}

// AppendStops appends the candidate's pickups and drop-offs to stops.
func (s *Splice) AppendStops(stops []int32) []int32 {
	for _, p := range s.pieces[:s.count] {
		stops = append(stops, p.route.stops[max(p.first, 1):min(p.end, p.route.Len()-1)]...)
	}
	return stops
}

// Exchange makes s the route r with positions a up to b and positions c up to d in
// each other's place. It needs a <= b <= c <= d.
func (s *Splice) Exchange(r *Route, a, b, c, d int) {
	s.Reset()
	s.Add(r, 0, a)
	s.Add(r, c, d)
	s.Add(r, b, c)
	s.Add(r, a, b)
	s.Add(r, d, r.Len())
}

// Replace makes s the route r with its positions a up to b replaced by the positions
// c up to d of another.
func (s *Splice) Replace(r *Route, a, b int, other *Route, c, d int) {
	s.Reset()
	s.Add(r, 0, a)
	s.Add(other, c, d)
	s.Add(r, b, r.Len())
}
