package vroom

import (
	"encoding/json"

	"github.com/tandem-dispatch/tandem/dispatch"
)

const (
	// longestSearch is the most seconds that a search takes when it has no time limit.
	longestSearch = 10
	maxThreads    = 256
)

// readOptions reads the keys that vroom-express turns into VROOM's flags.
func (r *Request) readOptions(v value, settings Settings) dispatch.Options {
	o := v.object()
	options := dispatch.Options{Geometry: settings.Geometry && r.unmapped() == nil}
	if g := o.get("g"); g.given() {
		options.Geometry = truthy(g)
	}
	r.PlanMode = truthy(o.get("c")) || settings.PlanMode
	if threads, ok := readSetting(o.get("t")); ok {
		options.Threads = int(min(max(threads, 1), maxThreads))
	}
	// VROOM's limit only cuts a search short, whereas a problem's is used in full.
	if limit, ok := readSetting(o.get("l")); ok && limit < longestSearch {
		options.TimeLimitMS = max(limit*1000, 1)
	}
	if x := o.get("x"); x.given() {
		x.warn("has no effect: the search has no levels of exploration")
	}
	o.close()
	return options
}

// truthy follows JavaScript, as vroom-express does: even the string "false" is true.
func truthy(v value) bool {
	var number float64
	if json.Unmarshal(v.raw, &number) == nil { // null too
		return number != 0
	}
	return v.given() && string(v.raw) != "false" && string(v.raw) != `""`
}

func readSetting(v value) (float64, bool) {
	var number *float64
	switch {
	case !v.given():
		return 0, false
	case json.Unmarshal(v.raw, &number) != nil || number == nil:
		v.warn("was ignored: it is not a number")
		return 0, false
	case *number < 0:
		v.fail("cannot be negative")
	}
	return *number, true
}
