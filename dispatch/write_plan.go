package dispatch

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"

	"github.com/tandem-dispatch/tandem/geo"
)

// MarshalJSON writes empty lists and maps rather than null, so that clients need no guards.
func (p Plan) MarshalJSON() ([]byte, error) { return p.AppendJSON(nil, "") }

// AppendJSON appends the plan's JSON to out, on one line unless there is an indent.
// It is several times quicker than [json.Marshal], which reads the result over again.
func (p *Plan) AppendJSON(out []byte, indent string) ([]byte, error) {
	size := 1024 + 200*len(p.Unassigned)
	for i := range p.Routes {
		size += (240 + 70*len(indent)) * len(p.Routes[i].Stops)
	}
	search := p.Search
	if search.Operators == nil {
		search.Operators = map[string]OperatorCount{}
	}

	w := &writer{out: slices.Grow(out, size), indent: indent}
	w.open('{')
	writeList(w.key("routes"), p.Routes, (*writer).route)
	writeList(w.key("unassigned"), p.Unassigned, (*writer).unassigned)
	w.key("summary").raw(marshal(w, p.Summary))
	w.key("search").raw(marshal(w, search))
	writeList(w.key("warnings"), p.Warnings, (*writer).finding)
	w.close('}')
	if w.err != nil {
		return nil, w.err
	}
	return w.out, nil
}

func (w *writer) route(r *Route) {
	w.open('{')
	w.key("vehicle").string(r.Vehicle)
	w.key("distance").number(r.Distance)
	w.key("duration").number(r.Duration)
	writeList(w.key("stops"), r.Stops, (*writer).stop)
	w.optionalString("geometry", r.Geometry)
	w.metadata("metadata", r.Metadata)
	w.close('}')
}

func (w *writer) stop(s *PlannedStop) {
	w.open('{')
	w.key("type").string(string(s.Type))
	w.optionalString("ride", s.Ride)
	w.optionalString("break", s.Break)
	if s.Location != (geo.Location{}) {
		w.key("location").location(s.Location)
	}
	w.optionalTime("arrival", s.Arrival)
	w.optionalTime("start", s.Start)
	w.optionalTime("departure", s.Departure)
	if len(s.Load) > 0 {
		writeList(w.key("load"), s.Load, func(w *writer, x *float64) { w.number(*x) })
	}
	if s.LateSeconds != 0 {
		w.key("late_seconds").number(s.LateSeconds)
	}
	w.metadata("metadata", s.Metadata)
	w.metadata("ride_metadata", s.RideMetadata)
	w.close('}')
}

func (w *writer) unassigned(u *Unassigned) {
	w.open('{')
	w.key("ride").string(u.Ride)
	w.key("reason").string(string(u.Reason))
	w.key("detail").string(u.Detail)
	w.metadata("metadata", u.Metadata)
	w.close('}')
}

func (w *writer) finding(f *Finding) {
	w.open('{')
	w.key("path").string(f.Path)
	w.key("message").string(f.Message)
	w.close('}')
}

func (w *writer) optionalString(name, s string) {
	if s != "" {
		w.key(name).string(s)
	}
}

func (w *writer) optionalTime(name string, t *Time) {
	if t != nil {
		w.key(name).time(*t)
	}
}

func (w *writer) metadata(name string, raw json.RawMessage) {
	if len(raw) > 0 {
		w.key(name).raw(raw)
	}
}

// raw writes JSON text in the writer's layout.
func (w *writer) raw(text []byte) {
	var err error
	out := bytes.NewBuffer(w.out)
	if w.indent == "" {
		err = json.Compact(out, text)
	} else {
		err = json.Indent(out, bytes.TrimSpace(text), strings.Repeat(w.indent, w.depth), w.indent)
	}
	if w.out = out.Bytes(); w.err == nil {
		w.err = err
	}
}

// marshal leaves to reflection the parts that a plan has only once.
func marshal[T Summary | Search](w *writer, part T) []byte {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(part); err != nil {
		w.err = err
	}
	return text.Bytes()
}
