package dispatch

import (
	"math"

	"github.com/tandem-dispatch/tandem/geo"
)

const (
	hour, day = 60 * 60, 24 * 60 * 60
	minuteMS  = 60_000

	inSeconds = "times are in seconds, and this looks like milliseconds"
)

// unitDoubter looks for times and lengths of time that were given in milliseconds.
type unitDoubter struct {
	*findings
	// floor is the least length of time to doubt. A plane may have any scale.
	floor float64
}

func (p *Problem) doubtTimes(f *findings) {
	d := unitDoubter{findings: f}
	var first geo.Location
	for _, l := range p.locations() {
		if l.Surface() != geo.Plane {
			continue
		}
		if first.Surface() != geo.Plane {
			first = l
		}
		d.floor = max(d.floor, 100*geo.Distance(first, l))
	}

	if p.Now != nil {
		d.time(top("now"), *p.Now)
	}
	for i := range p.Vehicles {
		v, at := &p.Vehicles[i], top("vehicles").item(i)
		if v.Shift != nil {
			d.window(at.key("shift"), *v.Shift)
		}
		for j, b := range v.Breaks {
			d.length(at.key("breaks").item(j).key("duration"), b.Duration)
			d.windows(at.key("breaks").item(j).key("windows"), b.Windows)
		}
	}
	for i := range p.Rides {
		r, at := &p.Rides[i], top("rides").item(i)
		d.stop(at.key("pickup"), r.Pickup)
		d.stop(at.key("dropoff"), r.Dropoff)
		if r.PickedUpAt != nil {
			d.time(at.key("picked_up_at"), *r.PickedUpAt)
		}
	}
}

func (d *unitDoubter) stop(at *path, s *Stop) {
	if s == nil {
		return
	}
	d.length(at.key("service"), s.Service)
	d.length(at.key("setup"), s.Setup)
	if len(s.Windows) == 1 {
		d.window(at.key("window"), s.Windows[0])
	} else {
		d.windows(at.key("windows"), s.Windows)
	}
}

// length doubts whole thousands from a minute in milliseconds up, but not a day or
// two in whole hours, which a long haul may need.
func (d *unitDoubter) length(at *path, seconds float64) {
	meant := multiple(seconds, hour) && seconds <= 2*day
	if seconds >= max(minuteMS, d.floor) && multiple(seconds, 1000) && !meant {
		d.addf(at, "is %.0f hours; %s", seconds/hour, inSeconds)
	}
}

// time doubts a Unix time in milliseconds from 2001 to 2099, and reports whether it
// did. A round number there more likely stands for "never".
func (d *unitDoubter) time(at *path, t Time) bool {
	doubtful := !t.dated && t.seconds > max(1e12, d.floor) && t.seconds < 4.1e12 && !multiple(t.seconds, 5e11)
	if doubtful {
		d.addf(at, "%v is tens of thousands of years; %s", t, inSeconds)
	}
	return doubtful
}

func (d *unitDoubter) windows(at *path, windows []Window) {
	for i, w := range windows {
		d.window(at.item(i), w)
	}
}

// window also doubts a time of day or of the week in milliseconds: one that opens
// days on and stays open for days, from and to whole thousands but not whole days.
func (d *unitDoubter) window(at *path, w Window) {
	if d.time(at, w.From) || d.time(at, w.To) || w.From.dated {
		return
	}
	from, to := w.From.seconds, w.To.seconds
	long := min(from, to-from) >= max(5*minuteMS, d.floor) && to <= 7*day*1000
	if long && multiple(from, 1000) && multiple(to, 1000) && (!multiple(from, day) || !multiple(to, day)) {
		d.addf(at, "is open for %.0f days; %s", (to-from)/day, inSeconds)
	}
}

func multiple(x, of float64) bool { return math.Mod(x, of) == 0 }

// doubtMatrices judges each matrix of durations by a sample of its legs: by their
// speed where there are distances, or else by their length.
func (p *Problem) doubtMatrices(f *findings) {
	// In metres a second. A walk is 1.4, and a motorway timed in milliseconds 0.035.
	const crawl = 0.05
	for profile, t := range p.travels() {
		var durations, speeds []float64
		indices := sample(len(t.Durations))
		for _, i := range indices {
			for _, j := range indices {
				if seconds := t.Durations[i][j]; seconds > 0 && !math.IsInf(seconds, 1) {
					durations = append(durations, seconds)
					if t.Distances != nil && t.Distances[i][j] > 0 {
						speeds = append(speeds, t.Distances[i][j]/seconds)
					}
				}
			}
		}
		switch at := travelPath(profile).key("durations"); {
		case len(speeds) > 0:
			if speed := median(speeds); speed < crawl {
				f.addf(at, "a typical leg is driven at %.2g km/h; durations may be in milliseconds rather than seconds, "+
					"or distances in kilometres rather than metres", speed*3.6)
			}
		case len(durations) > 0 && median(durations) >= 5*minuteMS:
			f.addf(at, "a typical leg takes %.0f days; %s", median(durations)/day, inSeconds)
		}
	}
}
