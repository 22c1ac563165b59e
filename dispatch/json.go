package dispatch

import (
	"bytes"
	"encoding/json"
)

// UnmarshalJSON replaces p with what [Parse] reads.
func (p *Problem) UnmarshalJSON(data []byte) error { return decode(data, p, (*decoder).problem) }

// UnmarshalJSON replaces p with what [ParsePlan] reads.
func (p *Plan) UnmarshalJSON(data []byte) error { return decode(data, p, (*decoder).plan) }

// UnmarshalJSON reads a vehicle as strictly as [Parse] does.
func (v *Vehicle) UnmarshalJSON(data []byte) error { return decode(data, v, vehicleObject.read) }

// UnmarshalJSON reads a ride as strictly as [Parse] does.
func (r *Ride) UnmarshalJSON(data []byte) error { return decode(data, r, rideObject.read) }

// UnmarshalJSON reads a stop as strictly as [Parse] does.
func (s *Stop) UnmarshalJSON(data []byte) error { return decode(data, s, stopObject.read) }

// UnmarshalJSON reads a number or a list of numbers.
func (l *Load) UnmarshalJSON(data []byte) error { return decode(data, l, (*decoder).load) }

// UnmarshalJSON reads [from, to].
func (w *Window) UnmarshalJSON(data []byte) error { return decode(data, w, (*decoder).window) }

// UnmarshalJSON reads an RFC 3339 date or a number of seconds.
func (t *Time) UnmarshalJSON(data []byte) error { return decode(data, t, (*decoder).time) }

// MarshalJSON writes a date as [Time.String] does, and any other time as a number.
func (t Time) MarshalJSON() ([]byte, error) {
	if t.dated && t.inCalendar() {
		return []byte(`"` + t.String() + `"`), nil
	}
	return json.Marshal(t.seconds)
}

// MarshalJSON writes [from, to].
func (w Window) MarshalJSON() ([]byte, error) { return json.Marshal([2]Time{w.From, w.To}) }

// MarshalJSON writes empty lists and maps rather than null, so that clients need no guards.
func (p Plan) MarshalJSON() ([]byte, error) {
	p.Routes, p.Unassigned, p.Warnings = orEmpty(p.Routes), orEmpty(p.Unassigned), orEmpty(p.Warnings)
	if p.Search.Operators == nil {
		p.Search.Operators = map[string]OperatorCount{}
	}
	type withoutMethods Plan
	var out bytes.Buffer
	enc := json.NewEncoder(&out)
	enc.SetEscapeHTML(false) // whether to escape metadata is for the caller's encoder to say
	err := enc.Encode(withoutMethods(p))
	return bytes.TrimSpace(out.Bytes()), err
}

func orEmpty[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}
