package dispatch

import (
	"bytes"
	"encoding/json"

	"github.com/tandem-dispatch/tandem/geo"
)

func (d *decoder) time() Time {
	switch d.peek() {
	case '0':
		return Seconds(d.number())
	case '"':
		s := d.string()
		t, ok := parseDate(s)
		if !ok {
			d.failf("%s is not an RFC 3339 date with an offset, such as \"2026-03-02T08:00:00Z\"", quote(s))
		}
		return t
	default:
		d.mismatch(d.raw(), "a date or a number of seconds")
		return Time{}
	}
}

func (d *decoder) window() Window {
	from, to := pair(d, "[from, to]", (*decoder).time)
	return Window{From: from, To: to}
}

func (d *decoder) load() Load {
	switch d.peek() {
	case '0':
		return Load{d.number()}
	case '[':
		load := list(d, (*decoder).number)
		if len(load) == 0 { // an empty Load would take the default
			d.failf("must not be an empty list")
		}
		return load
	default:
		d.mismatch(d.raw(), "a number or a list of numbers")
		return nil
	}
}

// locationKeys holds the keys of a location until it is known which are there.
type locationKeys struct {
	lat, lon, x, y *float64
	index          *int
}

var locationObject = object[locationKeys]{
	{"lat", func(d *decoder, l *locationKeys) { l.lat = new(d.number()) }},
	{"lon", func(d *decoder, l *locationKeys) { l.lon = new(d.number()) }},
	{"x", func(d *decoder, l *locationKeys) { l.x = new(d.number()) }},
	{"y", func(d *decoder, l *locationKeys) { l.y = new(d.number()) }},
	{"index", func(d *decoder, l *locationKeys) { l.index = new(int(d.int64())) }},
}

// location takes the same forms as [geo.Location.UnmarshalJSON], but can say
// which key is at fault.
func (d *decoder) location() geo.Location {
	switch d.peek() {
	case '[':
		lon, lat := pair(d, "[lon, lat]", (*decoder).number)
		return geo.LatLon(lat, lon)
	case '{':
		return d.assemble(locationObject.read(d))
	default:
		d.mismatch(d.raw(), "an object or [lon, lat]")
		return geo.Location{}
	}
}

func (d *decoder) assemble(k locationKeys) geo.Location {
	var l geo.Location
	switch {
	case (k.lat == nil) != (k.lon == nil):
		d.failf("needs both lat and lon")
	case (k.x == nil) != (k.y == nil):
		d.failf("needs both x and y")
	case k.lat != nil && k.x != nil:
		d.failf("takes lat and lon or x and y, not both")
	case k.lat != nil:
		l = geo.LatLon(*k.lat, *k.lon)
	case k.x != nil:
		l = geo.XY(*k.x, *k.y)
	}
	if k.index != nil {
		l = l.WithIndex(*k.index)
	}
	return l
}

func (d *decoder) metadata() json.RawMessage {
	raw := d.raw()
	if err := validateMetadata(raw); err != nil {
		d.failf("%v", err)
	}
	return bytes.Clone(raw)
}

// A setting of zero means the default in Go, so JSON must not state one.
const notPositive = "must be above 0, not %v; leave it out for the default"

func (d *decoder) positiveNumber() float64 {
	x := d.number()
	if x <= 0 {
		d.failf(notPositive, x)
	}
	return x
}

func (d *decoder) positiveInteger() int64 {
	n, ok := d.integer()
	if ok && n <= 0 {
		d.failf(notPositive, n)
	}
	return n
}
