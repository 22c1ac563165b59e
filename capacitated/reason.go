package capacitated

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated/internal/rules"
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// explain says why a ride is unassigned, in words that a dispatcher can act on.
func (in *instance) explain(index int) (dispatch.Reason, string) {
	ride, f := &in.problem.Rides[index], in.obstacles[index]
	who := "the best placed vehicle"
	if ride.Vehicle != "" {
		who = fmt.Sprintf("its vehicle %q", ride.Vehicle)
	}
	overrun := func(limit, amount string) (dispatch.Reason, string) {
		return dispatch.ReasonVehicleLimit, fmt.Sprintf("serving it alone, %s would overrun its %s by %s", who, limit, amount)
	}
	switch f.Rule {
	case rules.Tie, rules.Skills:
		return dispatch.ReasonSkills, in.explainSkills(ride)
	case rules.Capacity, rules.Group:
		return dispatch.ReasonCapacity, in.explainCapacity(ride, f)
	case rules.Reach:
		return dispatch.ReasonUnreachable, "there is no way to drive to its stops and on from them; check their locations"
	case rules.PickupWindow:
		return dispatch.ReasonTimeWindow, fmt.Sprintf("%s would reach the pickup %s after its window closes%s", who, in.lapse(f.Excess), in.nowHint())
	case rules.DropoffWindow:
		return dispatch.ReasonTimeWindow, fmt.Sprintf("even driven straight there, it would reach the drop-off %s after its window closes%s", in.lapse(f.Excess), in.nowHint())
	case rules.RideTime:
		return dispatch.ReasonRideTime, fmt.Sprintf("even driven straight there, it would be aboard %s longer than its max_ride_time", in.lapse(f.Excess))
	case rules.MaxStops:
		return overrun("max_stops", plain(f.Excess))
	case rules.MaxDriving:
		return overrun("max_driving", in.lapse(f.Excess))
	case rules.MaxDistance:
		return overrun("max_distance", rough(f.Excess))
	case rules.MaxDuration:
		return overrun("max_duration", in.lapse(f.Excess))
	case rules.Shift:
		if !in.eligible(ride).onShift {
			return dispatch.ReasonVehicleLimit, "the shift of every vehicle that could serve it is over"
		}
		return overrun("shift", in.lapse(f.Excess))
	case rules.Breaks:
		return dispatch.ReasonVehicleLimit, fmt.Sprintf("%s could not serve it and still take its breaks within its shift and limits", who)
	}
	return dispatch.ReasonNoRoom, "an empty vehicle could serve it, but no route of this plan has the time or the room; add a vehicle or widen its windows"
}

func (in *instance) explainSkills(ride *dispatch.Ride) string {
	needed := make([]string, len(ride.Skills))
	for i, skill := range ride.Skills {
		needed[i] = strconv.Quote(skill)
	}
	if ride.Vehicle != "" {
		return fmt.Sprintf("needs %s, and its vehicle %q falls short", strings.Join(needed, " and "), ride.Vehicle)
	}
	return fmt.Sprintf("needs %s; no vehicle has that", strings.Join(needed, " and "))
}

func (in *instance) explainCapacity(ride *dispatch.Ride, f rules.Fault) string {
	needs, largest := 0.0, 0.0
	for _, load := range []dispatch.Load{ride.Load, ride.Returns} {
		if f.At < len(load) {
			needs = max(needs, load[f.At])
		}
	}
	if len(ride.Load) == 0 && f.At == 0 {
		needs = max(needs, 1)
	}
	vehicles, where := in.eligible(ride), ""
	if f.At < len(vehicles.capacity) {
		largest = vehicles.capacity[f.At]
	}
	if len(vehicles.capacity) > 1 {
		where = fmt.Sprintf(" in dimension %d of its load", f.At+1)
	}
	switch {
	case largest >= needs:
		return "no one vehicle is large enough in every dimension of its load"
	case vehicles.count < len(in.problem.Vehicles):
		return fmt.Sprintf("needs %s%s; the largest vehicle that may serve it takes %s", plain(needs), where, plain(largest))
	}
	return fmt.Sprintf("needs %s%s; the largest vehicle takes %s", plain(needs), where, plain(largest))
}

func (in *instance) nowHint() string {
	if in.problem.Now != nil {
		return ""
	}
	return "; vehicles set out at " + in.origin.String()
}

func plain(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// rough writes a figure to four digits.
func rough(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 4, 64), 64)
	return plain(rounded)
}

// lapse writes a length of time. On a plane it has no unit, unless times are dates.
func (in *instance) lapse(seconds float64) string {
	figure := rough(seconds)
	_, dated := in.origin.Date()
	switch v := &in.problem.Vehicles[0]; {
	case v.Start.Surface() == geo.Plane && !dated:
		return figure
	case seconds < 60 || seconds > 1e9:
		return figure + "s"
	}
	return (time.Duration(math.Round(seconds)) * time.Second).String()
}
