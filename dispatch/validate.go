package dispatch

import (
	"encoding/json"
	"math"

	"github.com/tandem-dispatch/tandem/geo"
)

const (
	// maxMagnitude bounds coordinates, times, loads and cells, so that no sum overflows.
	maxMagnitude = 1e15
	// maxTimeLimitMS fits a time.Duration.
	maxTimeLimitMS = 1e12
	maxThreads     = 256
)

// Validate reports everything in p that makes no sense or is not supported yet, as
// one [*InputError]. A ride that merely cannot be served is no error, and the names
// in [Options] are for the router to judge. In a valid problem:
//
//   - there is a vehicle, and ids are unique among vehicles and among rides;
//   - every ride has both stops, with at most one window each;
//   - loads and capacities have at most one dimension;
//   - locations all index square matrices, or all lie on one [geo.Surface];
//   - numbers are at most 1e15 in size, but for matrix cells of +Inf, and only
//     coordinates, times and the seed can be negative;
//   - times are all dates or all numbers, and no window ends before it starts;
//   - warm starts name each stop at most once, and where they name both stops of a
//     ride, the pickup comes first on the same vehicle.
func (p *Problem) Validate() error {
	v := validator{problem: p}
	if p == nil {
		v.addf(nil, "there is no problem")
		return v.err()
	}
	if p.Now != nil {
		v.time(top("now"), *p.Now)
	}
	v.vehicles()
	rides := v.rides()
	v.warmStarts(rides)
	v.travel()
	v.objective()
	v.options()
	return v.err()
}

type validator struct {
	findings
	problem *Problem

	// The first coordinates and the first time set the kind for all others.
	surface     geo.Surface
	surfacePath string
	dated       bool
	datedPath   string
}

func (v *validator) vehicles() {
	if len(v.problem.Vehicles) == 0 {
		v.addf(top("vehicles"), "needs at least one vehicle")
	}
	ids := make(map[string]int, len(v.problem.Vehicles))
	for i := range v.problem.Vehicles {
		vehicle, at := &v.problem.Vehicles[i], top("vehicles").item(i)
		v.id("vehicles", i, vehicle.ID, ids)
		v.location(at.key("start"), vehicle.Start)
		if vehicle.End != nil {
			v.location(at.key("end"), *vehicle.End)
		}
		v.load(at.key("capacity"), vehicle.Capacity)
		if vehicle.Shift != nil {
			v.window(at.key("shift"), *vehicle.Shift)
		}
		v.metadata(at, vehicle.Metadata)
	}
}

// rides returns the index of each ride by its id.
func (v *validator) rides() map[string]int {
	ids := make(map[string]int, len(v.problem.Rides))
	for i := range v.problem.Rides {
		ride, at := &v.problem.Rides[i], top("rides").item(i)
		v.id("rides", i, ride.ID, ids)
		v.stop(at.key("pickup"), ride.Pickup)
		v.stop(at.key("dropoff"), ride.Dropoff)
		v.load(at.key("load"), ride.Load)
		v.metadata(at, ride.Metadata)
	}
	return ids
}

// id adds the id of list[i] to those taken.
func (v *validator) id(list string, i int, id string, taken map[string]int) {
	at := top(list).item(i).key("id")
	if first, repeated := taken[id]; repeated {
		v.addf(at, "%s is already the id of %s[%d]", quote(id), list, first)
	} else if id == "" {
		v.addf(at, "is missing or empty")
	} else {
		taken[id] = i
	}
}

func (v *validator) stop(at *path, s *Stop) {
	if s == nil {
		v.addf(at, "is missing; a ride without both a pickup and a dropoff is not supported yet")
		return
	}
	v.location(at.key("location"), s.Location)
	v.between(at.key("service"), s.Service, 0, maxMagnitude)
	switch n := len(s.Windows); {
	case n == 1:
		v.window(at.key("window"), s.Windows[0])
	case n > 1:
		v.addf(at.key("windows"), "has %d windows; more than one is not supported yet", n)
	}
	v.metadata(at, s.Metadata)
}

func (v *validator) load(at *path, l Load) {
	switch n := len(l); {
	case n == 1:
		v.between(at, l[0], 0, maxMagnitude)
	case n > 1:
		v.addf(at, "has %d dimensions; more than one is not supported yet", n)
	}
}

func (v *validator) window(at *path, w Window) {
	fromOK, toOK := v.time(at.item(0), w.From), v.time(at.item(1), w.To)
	if fromOK && toOK && w.To.Sub(w.From) < 0 {
		v.addf(at, "ends at %v, before it starts at %v", w.To, w.From)
	}
}

// time reports whether t can be compared with the problem's other times.
func (v *validator) time(at *path, t Time) bool {
	if v.datedPath == "" {
		v.dated, v.datedPath = t.dated, at.String()
	}
	if t.dated != v.dated {
		v.addf(at, "is %s, but %s is %s; times must be all dates or all numbers",
			timeForm(t.dated), v.datedPath, timeForm(v.dated))
		return false
	}
	if !t.dated {
		return v.between(at, t.seconds, -maxMagnitude, maxMagnitude)
	}
	const year0, year10000 = -62167219200, 253402300800 // in Unix seconds
	if local := t.seconds + float64(t.offset); local < year0 || local >= year10000 || math.IsNaN(local) {
		v.addf(at, "must be in the years 0 to 9999, not %v", t)
		return false
	}
	return true
}

func timeForm(dated bool) string {
	if dated {
		return "a date"
	}
	return "a number"
}

func (v *validator) metadata(owner *path, raw json.RawMessage) {
	if err := validateMetadata(raw); err != nil {
		v.addf(owner.key("metadata"), "%v", err)
	}
}

func (v *validator) objective() {
	at, travel := top("objective").key("minimize"), &v.problem.Travel
	switch minimize := v.problem.Objective.Minimize; minimize {
	case "", Duration:
	case Distance:
		if travel.Durations != nil && travel.Distances == nil {
			v.addf(at, "is %q, but there is no travel.distances beside travel.durations", Distance)
		}
	default:
		v.addf(at, "must be %q or %q, not %s", Duration, Distance, quote(string(minimize)))
	}
}

func (v *validator) options() {
	at, o := top("options"), &v.problem.Options
	v.setting(at.key("time_limit_ms"), o.TimeLimitMS, 0, maxTimeLimitMS)
	v.setting(at.key("iterations"), float64(o.Iterations), 1, maxMagnitude)
	v.setting(at.key("threads"), float64(o.Threads), 1, maxThreads)
}

// setting is between for a number whose zero means the default.
func (v *validator) setting(at *path, x, low, high float64) {
	if x != 0 {
		v.between(at, x, low, high)
	}
}

func (v *validator) between(at *path, x, low, high float64) bool {
	if x >= low && x <= high {
		return true
	}
	v.addf(at, "must be between %v and %v, not %v", low, high, x)
	return false
}
