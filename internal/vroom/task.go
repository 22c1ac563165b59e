package vroom

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/tandem-dispatch/tandem/dispatch"
)

const maxPriority = 100

// stepType is the type of a task or of any other step.
type stepType string

const (
	startStep    stepType = "start"
	jobStep      stepType = "job"
	pickupStep   stepType = "pickup"
	deliveryStep stepType = "delivery"
	breakStep    stepType = "break"
	endStep      stepType = "end"
)

// ride is a job, which has one task, or a shipment, which has a pickup and a delivery.
type ride struct {
	path     string
	index    int
	tasks    []*task
	skills   []string
	priority int64
}

type task struct {
	ride        *ride
	kind        stepType
	id          uint64
	description string
	place       *place
	// stop has all but the location, which depends on the rest of the request.
	stop dispatch.Stop
	// delivery leaves the vehicle at the task, and pickup comes aboard.
	delivery, pickup dispatch.Load
}

func (r *Request) readRides(root object) {
	taken := map[uint64]string{}
	for item := range root.get("jobs").each() {
		o := item.object()
		job := r.readJob(o)
		if first, repeated := taken[job.id]; repeated {
			o.get("id").fail("%d is already the id of %s", job.id, first)
		}
		taken[job.id] = o.path
	}
	// Ids may repeat among shipments: some clients describe several pickups for one delivery so.
	for item := range root.get("shipments").each() {
		r.readShipment(item.object())
	}
	if len(r.rides) == 0 {
		root.fail("the request needs at least one job or shipment")
	}
}

func (r *Request) readJob(o object) *task {
	job := r.readTask(o, jobStep, r.readRide(o))
	delivery, pickup := o.get("delivery"), o.get("pickup")
	if !delivery.given() && !pickup.given() {
		delivery = o.get("amount")
	}
	job.delivery, job.pickup = r.readAmount(delivery), r.readAmount(pickup)
	o.close()
	return job
}

func (r *Request) readShipment(o object) {
	shipment := r.readRide(o)
	amount, nothing := r.readAmount(o.get("amount")), make(dispatch.Load, r.dimensions)
	from, to := o.get("pickup").required().object(), o.get("delivery").required().object()
	pickup, delivery := r.readTask(from, pickupStep, shipment), r.readTask(to, deliveryStep, shipment)
	pickup.pickup, pickup.delivery = amount, nothing
	delivery.pickup, delivery.delivery = nothing, amount
	from.close()
	to.close()
	o.close()
}

func (r *Request) readRide(o object) *ride {
	added := &ride{
		path:     o.path,
		index:    len(r.rides),
		skills:   readSkills(o.get("skills")),
		priority: int64(o.get("priority").whole(maxPriority)),
	}
	r.rides = append(r.rides, added)
	return added
}

func (r *Request) readTask(o object, kind stepType, owner *ride) *task {
	t := &task{
		ride:        owner,
		kind:        kind,
		id:          o.get("id").id(),
		description: o.get("description").text(),
		place:       readPlace(o, "location"),
		stop: dispatch.Stop{
			Setup:         o.get("setup").number(),
			Service:       o.get("service").number(),
			SetupByType:   readPerType(o.get("setup_per_type")),
			ServiceByType: readPerType(o.get("service_per_type")),
			Windows:       r.readWindows(o.get("time_windows")),
		},
	}
	if t.place == nil {
		o.fail("needs a location or a location_index")
	}
	owner.tasks = append(owner.tasks, t)
	return t
}

func (r *Request) readAmount(v value) dispatch.Load {
	amount := make(dispatch.Load, r.dimensions)
	items := v.list()
	if v.given() && len(items) != r.dimensions {
		v.fail("has length %d, but vehicles[0].capacity has length %d", len(items), r.dimensions)
		return amount
	}
	for i, item := range items {
		amount[i] = item.number()
	}
	return amount
}

func readSkills(v value) []string {
	var skills []string
	for item := range v.each() {
		skills = append(skills, strconv.FormatUint(item.whole(math.MaxUint64), 10))
	}
	slices.Sort(skills)
	return slices.Compact(skills)
}

func readPerType(v value) map[string]float64 {
	if !v.given() {
		return nil
	}
	o, seconds := v.object(), map[string]float64{}
	for name := range o.keys() {
		if name == "" {
			v.fail("names an empty type")
		}
		seconds[name] = o.get(name).number()
	}
	return seconds
}

// readWindows returns the windows in order of time.
func (r *Request) readWindows(v value) []dispatch.Window {
	var windows []dispatch.Window
	for item := range v.each() {
		windows = append(windows, r.readWindow(item))
	}
	if v.given() && len(windows) == 0 {
		v.fail("is empty; leave it out to allow any time")
	}
	slices.SortFunc(windows, func(a, b dispatch.Window) int { return cmp.Compare(a.From.Seconds(), b.From.Seconds()) })
	for i := 1; i < len(windows); i++ {
		if a, b := windows[i-1], windows[i]; b.From.Sub(a.To) <= 0 {
			v.fail("[%v, %v] and [%v, %v] overlap or touch", a.From, a.To, b.From, b.To)
		}
	}
	return windows
}

func (r *Request) readWindow(v value) dispatch.Window {
	r.timed = true
	ends := v.list()
	if len(ends) != 2 {
		v.fail("must be [start, end]")
		return dispatch.Window{}
	}
	w := dispatch.Window{From: dispatch.Seconds(ends[0].number()), To: dispatch.Seconds(ends[1].number())}
	if w.To.Sub(w.From) < 0 {
		v.fail("ends at %v, before it starts at %v", w.To, w.From)
	}
	return w
}

// partner returns the other end of a shipment, or nil for a job.
func (t *task) partner() *task {
	for _, other := range t.ride.tasks {
		if other != t {
			return other
		}
	}
	return nil
}
