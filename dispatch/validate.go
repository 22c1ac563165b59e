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
	// maxDimensions bounds a plan, which lists every dimension at every stop.
	maxDimensions = 64
)

// Validate reports everything in p that makes no sense, as one [*InputError]. A
// ride that merely cannot be served is no error, and the names in [Options] are for
// the router to judge. In a valid problem:
//
//   - there is a vehicle, and ids are unique among vehicles, among rides and among
//     the breaks of a vehicle;
//   - every vehicle has a start or an end, and every ride a pickup or a drop-off;
//   - every vehicle, profile and stop that is named exists;
//   - a capacity or a break's max_load, if given, has every dimension;
//   - each vehicle's travel covers every location, by an index into its square
//     matrices or else by coordinates, which all lie on one [geo.Surface];
//   - numbers are at most 1e15 in size, but for matrix cells of +Inf, priorities and
//     the seed, and only those two, coordinates and times can be negative;
//   - times are all dates or all numbers, and no window ends before it starts;
//   - warm starts name each stop at most once, and where they name both stops of a
//     ride, the pickup comes first on the same vehicle;
//   - the locked stops of a vehicle are its own to make, in that order.
func (p *Problem) Validate() error {
	v := validator{problem: p}
	if p == nil {
		v.addf(nil, "there is no problem")
		return v.err()
	}
	if p.Now != nil {
		v.time(top("now"), *p.Now)
	}
	v.dimensions = p.dimensions()
	v.surveyTravel()
	vehicles := v.vehicles()
	rides := v.rides(vehicles)
	v.warmStarts(rides)
	v.travels()
	v.objective()
	v.options()
	return v.err()
}

type validator struct {
	findings
	problem    *Problem
	dimensions int
	coverage   coverage

	// The first coordinates and the first time set the kind for all others.
	surface     geo.Surface
	surfacePath string
	dated       bool
	datedPath   string
}

// id adds the id of item i of a list to those taken.
func (v *validator) id(list *path, i int, id string, taken map[string]int) {
	at := list.item(i).key("id")
	if first, repeated := taken[id]; repeated {
		v.addf(at, "%s is already the id of %s", quote(id), list.item(first).String())
	} else if id == "" {
		v.addf(at, "is missing or empty")
	} else {
		taken[id] = i
	}
}

func (v *validator) load(at *path, l Load) {
	switch n := len(l); {
	case n == 1:
		v.amount(at, l[0])
	case n > maxDimensions:
		v.addf(at, "has %d dimensions; the most is %d", n, maxDimensions)
	default:
		for i, x := range l {
			v.amount(at.item(i), x)
		}
	}
}

// loadLimit refuses a limit that leaves a dimension open to doubt: none, or nothing?
func (v *validator) loadLimit(at *path, l Load) {
	v.load(at, l)
	if n := len(l); n > 0 && n < v.dimensions && v.dimensions <= maxDimensions {
		v.addf(at, "lists %d of the problem's %d dimensions; give a limit for each", n, v.dimensions)
	}
}

func (v *validator) windows(at *path, windows []Window) {
	for i, w := range windows {
		v.window(at.item(i), w)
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
	at, o := top("objective"), &v.problem.Objective
	if m := o.Minimize; m != "" && m != Duration && m != Distance {
		v.addf(at.key("minimize"), "must be %q or %q, not %s", Duration, Distance, quote(string(m)))
	}
	if r := o.Priorities; r != "" && r != Strict && r != Sum {
		v.addf(at.key("priorities"), "must be %q or %q, not %s", Strict, Sum, quote(string(r)))
	}
	v.amount(at.key("wait_weight"), o.WaitWeight)
	v.amount(at.key("change_penalty"), o.ChangePenalty)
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

// amount is between for a length of time, a distance, a load or a cost.
func (v *validator) amount(at *path, x float64) { v.between(at, x, 0, maxMagnitude) }

// limit is amount for a number that may be absent.
func (v *validator) limit(at *path, x *float64) {
	if x != nil {
		v.amount(at, *x)
	}
}

func (v *validator) between(at *path, x, low, high float64) bool {
	if x >= low && x <= high {
		return true
	}
	v.addf(at, "must be between %v and %v, not %v", low, high, x)
	return false
}
