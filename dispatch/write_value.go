package dispatch

import (
	"fmt"
	"math"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/tandem-dispatch/tandem/geo"
)

// MarshalJSON writes a date as [Time.String] does, and any other time as a number.
func (t Time) MarshalJSON() ([]byte, error) {
	w := writer{out: make([]byte, 0, 32)}
	w.time(t)
	return w.out, w.err
}

// MarshalJSON writes [from, to].
func (w Window) MarshalJSON() ([]byte, error) {
	text := writer{out: make([]byte, 0, 64)}
	text.open('[')
	for _, t := range [...]Time{w.From, w.To} {
		text.item()
		text.time(t)
	}
	text.close(']')
	return text.out, text.err
}

// writer appends JSON, spelt as encoding/json spells it. A plan is written after the
// search and within its time limit, and reflection takes seven times as long.
type writer struct {
	out []byte
	// indent is one level of indentation. Without it, all is on one line.
	indent string
	depth  int
	// empty is set while the innermost list or object has nothing in it.
	empty bool
	err   error
}

func (w *writer) open(bracket byte) {
	w.out, w.empty = append(w.out, bracket), true
	w.depth++
}

func (w *writer) close(bracket byte) {
	if w.depth--; !w.empty {
		w.newLine()
	}
	w.out, w.empty = append(w.out, bracket), false
}

func (w *writer) newLine() {
	if w.indent == "" {
		return
	}
	w.out = append(w.out, '\n')
	for range w.depth {
		w.out = append(w.out, w.indent...)
	}
}

// item begins the next item of a list.
func (w *writer) item() {
	if !w.empty {
		w.out = append(w.out, ',')
	}
	w.empty = false
	w.newLine()
}

// key begins the next member of an object. The name must need no escapes.
func (w *writer) key(name string) *writer {
	w.item()
	w.out = append(append(append(w.out, '"'), name...), '"', ':')
	if w.indent != "" {
		w.out = append(w.out, ' ')
	}
	return w
}

func writeList[T any](w *writer, items []T, write func(*writer, *T)) {
	w.open('[')
	for i := range items {
		w.item()
		write(w, &items[i])
	}
	w.close(']')
}

func (w *writer) string(s string) {
	w.out, _ = jsontext.AppendQuote(w.out, s) // its one error is invalid UTF-8, which it replaces
}

func (w *writer) number(x float64) {
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		w.err = fmt.Errorf("JSON has no number %v", x)
	case x >= 1 && x < 1e15 && x == math.Trunc(x):
		w.out = strconv.AppendInt(w.out, int64(x), 10)
	default:
		w.out = jsontext.AppendFloat(w.out, x, 64)
	}
}

func (w *writer) time(t Time) {
	if !t.dated || !t.inCalendar() {
		w.number(t.seconds)
		return
	}
	w.out = append(t.appendTo(append(w.out, '"')), '"')
}

// location writes what [geo.Location.MarshalJSON] does.
func (w *writer) location(l geo.Location) {
	w.open('{')
	switch point := l.Point(); l.Surface() {
	case geo.Earth:
		w.key("lat").number(point.Lat())
		w.key("lon").number(point.Lon())
	case geo.Plane:
		w.key("x").number(point.X())
		w.key("y").number(point.Y())
	case geo.NoSurface:
	}
	if index, ok := l.Index(); ok {
		w.key("index")
		w.out = strconv.AppendInt(w.out, int64(index), 10)
	}
	w.close('}')
}
