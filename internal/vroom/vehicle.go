package vroom

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/tandem-dispatch/tandem/dispatch"
)

const (
	defaultProfile = "car"
	secondsPerHour = 3600
	metresPerKM    = 1000

	minSpeedFactor, maxSpeedFactor = 0.01, 5
	// maxDimensions bounds memory: every task has amounts, whether it gives them or not.
	maxDimensions = 64
	// maxProfileBytes bounds memory too: the name is in the path of every row of its matrices.
	maxProfileBytes = 256
)

type vehicle struct {
	path        string
	id          uint64
	description string
	start, end  *place
	speedFactor float64
	costs       costs
	breaks      []*rest
	steps       []step
	// rules has the keys that mean the same in a problem as in a request.
	rules dispatch.Vehicle
}

// rest is a break, a word that Go keeps for itself.
type rest struct {
	id          uint64
	description string
	rules       dispatch.Break
}

func (r *Request) readVehicles(root object) {
	list := root.get("vehicles").required()
	for item := range list.each() {
		r.vehicles = append(r.vehicles, r.readVehicle(item.object()))
	}
	if len(r.vehicles) == 0 {
		list.fail("needs at least one vehicle")
	}
}

func (r *Request) readVehicle(o object) *vehicle {
	v := &vehicle{
		path:        o.path,
		id:          o.get("id").id(),
		description: o.get("description").text(),
		start:       readPlace(o, "start"),
		end:         readPlace(o, "end"),
		speedFactor: readSpeedFactor(o.get("speed_factor")),
		costs:       readCosts(o.get("costs")),
		steps:       readSteps(o.get("steps")),
		rules: dispatch.Vehicle{
			Profile:     readProfile(o.get("profile")),
			Type:        o.get("type").text(),
			Capacity:    r.readCapacity(o.get("capacity")),
			Skills:      readSkills(o.get("skills")),
			MaxDriving:  o.get("max_travel_time").optionalNumber(),
			MaxDistance: o.get("max_distance").optionalNumber(),
		},
	}
	if window := o.get("time_window"); window.given() {
		v.rules.Shift = new(r.readWindow(window))
	}
	if limit := o.get("max_tasks"); limit.given() {
		v.rules.MaxStops = new(int(limit.number()))
	}
	v.breaks = r.readBreaks(o.get("breaks"))
	if v.start == nil && v.end == nil {
		o.fail("needs a start or an end")
	}
	o.close()
	return v
}

func readProfile(v value) string {
	name := v.text()
	checkProfile(v, name)
	return cmp.Or(name, defaultProfile)
}

func checkProfile(v value, name string) {
	if len(name) > maxProfileBytes {
		v.fail("the profile name %.40q... has %d bytes; the most is %d", name, len(name), maxProfileBytes)
	}
}

// readCapacity lets the first vehicle set the length of every amount.
func (r *Request) readCapacity(v value) dispatch.Load {
	switch n := len(v.raws()); {
	case n > maxDimensions:
		v.fail("has length %d; the most is %d", n, maxDimensions)
	case len(r.vehicles) == 0:
		r.dimensions = n
	case !v.given() && r.dimensions > 0:
		v.fail("is missing, but vehicles[0] has one")
	}
	return r.readAmount(v)
}

func readSpeedFactor(v value) float64 {
	if !v.given() {
		return 1
	}
	factor := v.float()
	if factor < minSpeedFactor || factor > maxSpeedFactor {
		v.fail("must be from %v to %v, not %v", minSpeedFactor, maxSpeedFactor, factor)
	}
	return factor
}

// readBreaks returns the breaks in the order in which VROOM takes them.
func (r *Request) readBreaks(v value) []*rest {
	var breaks []*rest
	taken := map[uint64]string{}
	for item := range v.each() {
		o := item.object()
		b := r.readBreak(o)
		if first, repeated := taken[b.id]; repeated {
			o.get("id").fail("%d is already the id of %s", b.id, first)
		}
		taken[b.id] = o.path
		breaks = append(breaks, b)
	}
	slices.SortStableFunc(breaks, func(a, b *rest) int {
		x, y := spans(a.rules.Windows)[0], spans(b.rules.Windows)[0]
		return cmp.Or(cmp.Compare(x.from, y.from), cmp.Compare(x.to, y.to))
	})
	return breaks
}

func (r *Request) readBreak(o object) *rest {
	r.timed = true
	b := &rest{id: o.get("id").id(), description: o.get("description").text()}
	b.rules = dispatch.Break{
		ID:       strconv.FormatUint(b.id, 10),
		Duration: o.get("service").number(),
		Windows:  r.readWindows(o.get("time_windows")),
	}
	if limit := o.get("max_load"); limit.given() {
		b.rules.MaxLoad = r.readAmount(limit)
	}
	o.close()
	return b
}
