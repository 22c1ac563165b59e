package dispatch

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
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

// Date returns the moment t. It keeps milliseconds, and an offset of whole
// minutes, so that JSON loses nothing of it.
func Date(t time.Time) Time {
	t = t.Round(time.Millisecond)
	_, offset := t.Zone()
	offset -= offset % 60
	return Time{seconds: float64(t.Unix()) + float64(t.Nanosecond())/1e9, offset: offset, dated: true}
}

// Seconds returns the seconds since the origin, which for a date is the Unix epoch.
func (t Time) Seconds() float64 { return t.seconds }

// Date returns t to the nearest millisecond, if it is a date.
func (t Time) Date() (time.Time, bool) {
	if !t.dated || !t.inCalendar() {
		return time.Time{}, false
	}
	whole, fraction := math.Modf(t.seconds)
	nanos := int64(math.Round(fraction*1e3)) * 1e6
	return time.Unix(int64(whole), nanos).In(time.FixedZone("", t.offset)), true
}

// inCalendar reports whether a time.Time can hold t.
func (t Time) inCalendar() bool { return math.Abs(t.seconds) < 1e18 }

// String returns a number of seconds, or an RFC 3339 date with milliseconds if it
// has any. A year past 9999 takes as many digits as it needs.
func (t Time) String() string { return string(t.appendTo(nil)) }

func (t Time) appendTo(out []byte) []byte {
	date, ok := t.Date()
	if !ok {
		return strconv.AppendFloat(out, t.seconds, 'f', -1, 64)
	}
	// The time package is several times quicker with this layout than with one for milliseconds.
	out = date.AppendFormat(out, time.RFC3339)
	ms := date.Nanosecond() / 1e6
	if ms == 0 {
		return out
	}
	zone := bytes.LastIndexAny(out, "Z+-")
	return slices.Insert(out, zone, '.', byte('0'+ms/100), byte('0'+ms/10%10), byte('0'+ms%10))
}

// parseDate reads a date as [Time.String] writes it.
func parseDate(s string) (Time, bool) {
	s = strings.ToUpper(s) // RFC 3339 allows "t" and "z"
	shift := 0
	if digits := strings.IndexByte(s, '-'); digits > 4 {
		year, err := strconv.ParseUint(s[:digits], 10, 36)
		if err != nil {
			return Time{}, false
		}
		// The time package reads four digits, and the calendar repeats every 400 years.
		standIn := 2000 + int(year%400)
		s, shift = strconv.Itoa(standIn)+s[digits:], int(year)-standIn
	}
	date, err := time.ParseInLocation(time.RFC3339, s, time.UTC)
	if err != nil {
		return Time{}, false
	}
	if shift != 0 {
		date = date.AddDate(shift, 0, 0)
	}
	return Date(date), true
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
		for _, b := range v.Breaks {
			for _, w := range b.Windows {
				see(w)
			}
		}
	}
	for _, r := range p.Rides {
		if r.PickedUpAt != nil {
			see(Window{From: *r.PickedUpAt})
		}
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
