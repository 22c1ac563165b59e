package vroom

import (
	"encoding/json"
	"errors"
	"iter"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// maxNumber bounds times, amounts, costs and matrix cells, as in VROOM. It also
// catches a time in milliseconds.
const maxNumber = math.MaxUint32

const (
	maxWarnings = 100
	// maxItems bounds memory: an item of two bytes takes a hundred once it is read.
	maxItems = 200_000
)

// verdict keeps the first error of a reading, so that readers need not check each value.
// After an error, every list and object reads as empty.
type verdict struct {
	err      error
	warnings []dispatch.Finding
	// ignored holds the keys that have had their warning.
	ignored  map[string]bool
	splitter splitter
}

// value is some JSON and its place in the request. An absent one reads as zero.
type value struct {
	*verdict
	path string
	raw  json.RawMessage
}

// object is a value with keys. It holds those that have not been read yet.
type object struct {
	value
	unread map[string][]byte
}

func readRoot(data []byte) (object, error) {
	root := object{value: value{verdict: &verdict{ignored: map[string]bool{}}}}
	if root.unread = root.splitter.members(data); root.unread != nil {
		return root, nil
	}
	err := json.Unmarshal(data, new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return root, invalid("", "the request is not valid JSON: %v, at byte %d", syntax, syntax.Offset)
	}
	return root, invalid("", "the request must be a JSON object")
}

func (v value) given() bool { return v.raw != nil }

func (v value) fail(format string, args ...any) {
	if v.err == nil {
		v.err = invalid(v.path, format, args...)
	}
}

func (v value) warn(message string) {
	if len(v.warnings) < maxWarnings {
		v.warnings = append(v.warnings, dispatch.Finding{Path: v.path, Message: message})
	}
}

func (v value) required() value {
	if !v.given() {
		v.fail("is missing")
	}
	return v
}

// decode refuses null, which encoding/json would take for any type.
func decode[T any](v value, want string) (result T) {
	if v.err == nil && v.given() && (string(v.raw) == "null" || json.Unmarshal(v.raw, &result) != nil) {
		v.fail("must be %s, not %.40s", want, v.raw)
	}
	return result
}

func (v value) text() string { return decode[string](v, "a string") }

func (v value) float() float64 {
	if x, err := strconv.ParseFloat(string(v.raw), 64); err == nil { // the quick way, for valid JSON
		return x
	}
	return decode[float64](v, "a number")
}

func (v value) whole(limit uint64) uint64 {
	if !v.given() {
		return 0
	}
	n, err := strconv.ParseUint(string(v.raw), 10, 64)
	if err != nil || n > limit {
		v.fail("must be a whole number from 0 to %d, not %.40s", limit, v.raw)
		return 0
	}
	return n
}

func (v value) id() uint64 { return v.required().whole(math.MaxUint64) }

func (v value) number() float64 { return float64(v.whole(maxNumber)) }

func (v value) optionalNumber() *float64 {
	if !v.given() {
		return nil
	}
	return new(v.number())
}

func (v value) item(i int, raw []byte) value {
	return value{v.verdict, v.path + "[" + strconv.Itoa(i) + "]", raw}
}

func (v value) raws() (raws [][]byte) {
	if v.err != nil || !v.given() {
		return nil
	}
	n := 0
	isList := v.splitter.split(v.raw, '[', func(raw []byte) {
		if n++; n <= maxItems {
			raws = append(raws, raw)
		}
	})
	if !isList {
		v.fail("must be a list, not %.40s", v.raw)
	} else if n > maxItems {
		v.fail("has %d items; the most is %d", n, maxItems)
		return nil
	}
	return raws
}

// each yields the items of a list until there is an error.
func (v value) each() iter.Seq[value] {
	return func(yield func(value) bool) {
		for i, raw := range v.raws() {
			if v.err != nil || !yield(v.item(i, raw)) {
				return
			}
		}
	}
}

func (v value) list() []value {
	raws := v.raws()
	items := make([]value, len(raws))
	for i, raw := range raws {
		items[i] = v.item(i, raw)
	}
	return items
}

func (v value) object() object {
	o := object{value: v}
	if v.err == nil && v.given() {
		if o.unread = v.splitter.members(v.raw); o.unread == nil {
			v.fail("must be an object, not %.40s", v.raw)
		}
	}
	return o
}

func (o object) get(key string) value {
	raw := o.unread[key]
	delete(o.unread, key)
	if o.path != "" {
		key = o.path + "." + key
	}
	return value{o.verdict, key, raw}
}

// keys yields the unread keys in order, until there is an error.
func (o object) keys() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, key := range slices.Sorted(maps.Keys(o.unread)) {
			if o.err != nil || !yield(key) {
				return
			}
		}
	}
}

// close warns of the keys that nothing read. Clients add keys of their own, so
// they cannot be errors, but a misspelt one loses a rule.
func (o object) close() {
	for key := range o.keys() {
		if !o.ignored[key] {
			o.ignored[key] = true
			o.get(key).warn("was ignored: it means nothing here in VROOM's protocol")
		}
	}
}
