package dispatch

import (
	"math"
	"time"
)

// Time is a moment: a date with its UTC offset, or plain seconds from any origin.
type Time struct {
	seconds float64
	offset  int
	dated   bool
}

// Window is a span of time that includes both ends.
type Window struct{ From, To Time }

// Seconds returns the moment s seconds after an origin of the caller's choice.
func Seconds(s float64) Time { return Time{seconds: s} }

// Date returns the moment t.
func Date(t time.Time) Time {
	_, offset := t.Zone()
	return Time{seconds: float64(t.Unix()) + float64(t.Nanosecond())/1e9, offset: offset, dated: true}
}

// Seconds returns the seconds since the origin, which for a date is the Unix epoch.
func (t Time) Seconds() float64 { return t.seconds }

// Date returns t to the nearest millisecond, if it is a date.
func (t Time) Date() (time.Time, bool) {
	if !t.dated {
		return time.Time{}, false
	}
	return time.UnixMilli(int64(math.Round(t.seconds * 1000))).In(time.FixedZone("", t.offset)), true
}

// Add returns the moment some seconds after t, in the same form.
func (t Time) Add(seconds float64) Time {
	t.seconds += seconds
	return t
}

// Sub returns the seconds from u to t.
func (t Time) Sub(u Time) float64 { return t.seconds - u.seconds }

// Origin returns when the vehicles are at their starts: Now, or else the earliest
// time that the problem names, or else 0.
func (p *Problem) Origin() Time {
	if p.Now != nil {
		return *p.Now
	}
	var earliest Time
	found := false
	see := func(w Window) {
		if !found || w.From.Sub(earliest) < 0 {
			earliest, found = w.From, true
		}
	}
	for _, v := range p.Vehicles {
		if v.Shift != nil {
			see(*v.Shift)
		}
	}
	for _, r := range p.Rides {
		for _, s := range [...]*Stop{r.Pickup, r.Dropoff} {
			if s == nil {
				continue
			}
			for _, w := range s.Windows {
				see(w)
			}
		}
	}
	return earliest
}
