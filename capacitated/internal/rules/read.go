package rules

import (
	"encoding/json"
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
	"github.com/tandem-dispatch/tandem/dispatch"
)

// reader turns the names of a problem into numbers.
type reader struct {
	*Book
	problem                          *dispatch.Problem
	origin                           dispatch.Time
	places                           places
	vehicleIDs, rideIDs              numbering
	skillNames, groups, types, kinds numbering
}

// numbering gives each name the next number.
type numbering map[string]int32

func (n numbering) of(name string) int32 {
	number, known := n[name]
	if !known {
		number = int32(len(n))
		n[name] = number
	}
	return number
}

// Read returns the book of a valid problem.
func Read(p *dispatch.Problem) (*Book, error) {
	r := reader{
		Book: &Book{
			rides: make([]ride, len(p.Rides)), vehicles: make([]vehicle, len(p.Vehicles)), dimensions: dimensions(p),
			waitWeight: p.Objective.WaitWeight, changePenalty: p.Objective.ChangePenalty,
			sumsPriorities: p.Objective.Priorities == dispatch.Sum,
		},
		problem: p, origin: p.Origin(), places: newPlaces(2*len(p.Rides) + len(p.Vehicles)),
		vehicleIDs: numbering{}, rideIDs: make(numbering, len(p.Rides)),
		skillNames: numbering{}, groups: numbering{}, types: numbering{}, kinds: numbering{},
	}
	for _, v := range p.Vehicles {
		r.vehicleIDs.of(v.ID)
		r.types.of(v.Type)
	}
	tied := map[string]bool{}
	for i := range p.Rides {
		r.rides[i], tied[p.Rides[i].Vehicle] = r.ride(&p.Rides[i]), true
	}
	for i := range p.Vehicles {
		r.vehicles[i] = r.vehicle(&p.Vehicles[i], tied[p.Vehicles[i].ID])
		r.route(int32(i))
	}
	if err := r.measure(); err != nil {
		return nil, err
	}
	r.honourCommitments()
	return r.Book, nil
}

func dimensions(p *dispatch.Problem) int {
	n := 1
	for i := range p.Rides {
		n = max(n, len(p.Rides[i].Load), len(p.Rides[i].Returns))
	}
	for i := range p.Vehicles {
		n = max(n, len(p.Vehicles[i].Capacity))
		for _, b := range p.Vehicles[i].Breaks {
			n = max(n, len(b.MaxLoad))
		}
	}
	return n
}

var oneSeat = []float64{1}

func (r *reader) ride(given *dispatch.Ride) ride {
	r.rideIDs.of(given.ID)
	out := ride{
		load: given.Load, returns: given.Returns, skills: r.skills(given.Skills), group: none, vehicle: none, home: none,
		priority: given.Priority, maxRideTime: limit(given.MaxRideTime), aboard: given.PickedUpAt != nil,
	}
	if len(out.load) == 0 {
		out.load = oneSeat
	}
	if given.Group != "" {
		out.group = r.groups.of(given.Group)
	}
	if given.Vehicle != "" {
		out.vehicle = r.vehicleIDs[given.Vehicle]
	}
	if out.aboard {
		out.ready, out.committed = given.PickedUpAt.Sub(r.origin), true
	} else if given.Pickup != nil {
		out.stops[0] = r.stop(given.Pickup)
		out.ready = out.stops[0].windows.opens()
	}
	if given.Dropoff != nil {
		out.stops[1] = r.stop(given.Dropoff)
	}
	return out
}

func (r *reader) stop(given *dispatch.Stop) *stop {
	s := &stop{
		place: r.places.add(given.Location), windows: readWindows(given.Windows, r.origin),
		dwells: []dwell{{given.Service, given.Setup}},
	}
	if len(given.ServiceByType)+len(given.SetupByType) > 0 {
		s.dwells = slices.Repeat(s.dwells, len(r.types))
		for name, i := range r.types {
			if service, ok := given.ServiceByType[name]; ok {
				s.dwells[i].service = service
			}
			if setup, ok := given.SetupByType[name]; ok {
				s.dwells[i].setup = setup
			}
		}
	}
	return s
}

func (r *reader) skills(names []string) (set skills) {
	for _, name := range names {
		bit := int(r.skillNames.of(name))
		for len(set) <= bit/64 {
			set = append(set, 0)
		}
		set[bit/64] |= 1 << (bit % 64)
	}
	return set
}

func (r *reader) vehicle(given *dispatch.Vehicle, tied bool) vehicle {
	v := vehicle{
		start: r.places.add(given.Start), end: anywhere, capacity: given.Capacity, shift: anyTime[0],
		skills: r.skills(given.Skills), kind: r.kind(*given, tied), typeIndex: int(r.types[given.Type]),
		maxDuration: limit(given.MaxDuration), maxDriving: limit(given.MaxDriving), maxDistance: limit(given.MaxDistance),
		maxStops: math.MaxInt, fixedCost: given.FixedCost,
	}
	if given.End != nil {
		v.end = r.places.add(*given.End)
	}
	if given.Shift != nil {
		v.shift = readWindow(*given.Shift, r.origin)
		v.shift.from = max(v.shift.from, 0)
	}
	v.orderBreaks(r.breaks(given.Breaks))
	if given.MaxStops != nil {
		v.maxStops = *given.MaxStops
	}
	if given.Rates != nil {
		v.perServiceSecond = given.Rates.PerServiceSecond
	}
	return v
}

// kind goes by the vehicle's JSON, so that it cannot overlook a rule that is added later.
func (r *reader) kind(v dispatch.Vehicle, tied bool) int32 {
	if v.Metadata = nil; v.Locked == 0 && r.changePenalty == 0 {
		v.Route = nil
	}
	id := v.ID
	if !tied && len(v.Route) == 0 {
		v.ID = ""
	}
	text, err := json.Marshal(v)
	if err != nil {
		return r.kinds.of(id)
	}
	return r.kinds.of(string(text))
}

// breaks returns those that are still to come.
func (r *reader) breaks(given []dispatch.Break) (rests []rest) {
	for i, b := range given {
		if ws := readWindows(b.Windows, r.origin); ws.closes() >= 0 {
			rests = append(rests, rest{index: i, duration: b.Duration, windows: ws, maxLoad: b.MaxLoad})
		}
	}
	return rests
}

// route reads a vehicle's warm start and its locks.
func (r *reader) route(index int32) {
	given, v := &r.problem.Vehicles[index], &r.vehicles[index]
	for k, ref := range given.Route {
		number := tour.Pickup(r.rideIDs[ref.Ride])
		ride := &r.rides[tour.RideOf(number)]
		if ride.home = index; ref.Type == dispatch.Dropoff {
			number = tour.Mate(number)
		}
		if r.Book.stop(number) == nil { // the pickup of a rider who is aboard by now
			continue
		}
		if v.listed = append(v.listed, number); k < given.Locked {
			v.locked, ride.vehicle, ride.committed = append(v.locked, number), index, true
		}
	}
}

func limit(given *float64) float64 {
	if given == nil {
		return tour.Unlimited
	}
	return *given
}
