package dispatch

import (
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// object describes a JSON object that is read into a T.
type object[T any] struct {
	// noun says what the object is, in messages and in notYet.
	noun string
	keys []key[T]
}

// key is a name in an object, and how to read its value.
type key[T any] struct {
	name string
	read func(*decoder, *T)
}

// notYet lists, by object, the keys that are reserved for rules still to be built.
// Ignoring one would give a plan that breaks a rule which the caller has stated.
var notYet = map[string][]string{
	"vehicle": {
		"skills", "fixed_cost", "profile", "breaks", "locked",
		"max_duration", "max_driving", "max_distance", "max_stops",
	},
	"ride":         {"skills", "priority", "max_ride_time", "group", "vehicle", "picked_up_at"},
	"travel":       {"profiles"},
	"objective":    {"wait_weight", "change_penalty"},
	"options":      {"geometry"},
	"planned stop": {"late_seconds"},
}

// read reads the object. A key that is set to null counts as absent.
func (o *object[T]) read(d *decoder) T {
	var v T
	if !d.open('{', "an object") {
		return v
	}
	var seen uint64
	for d.until('}') {
		name := d.text()
		i := slices.IndexFunc(o.keys, func(k key[T]) bool { return k.name == string(name) })
		switch {
		case i < 0:
			o.refuse(d, string(name))
			d.raw()
			continue
		case seen&(1<<i) != 0:
			d.failf("is given twice")
			d.raw()
		case d.peek() == 'n':
			d.raw()
		default:
			o.keys[i].read(d, &v)
		}
		seen |= 1 << i
	}
	return v
}

func (o *object[T]) refuse(d *decoder, name string) {
	reserved := notYet[o.noun]
	if slices.Contains(reserved, name) {
		d.failf("%s is not supported yet", quote(name))
		return
	}
	if d.findings.full() { // spare the search for a name that nobody will read
		d.findings.omitted++
		return
	}
	var known []string
	for _, k := range o.keys {
		known = append(known, k.name)
	}
	guess := nearest(name, append(known, reserved...))
	if slices.Contains(reserved, guess) {
		d.failf("unknown key %s; the nearest is %q, which is not supported yet", quote(name), guess)
		return
	}
	d.failf("unknown key %s; did you mean %q?", quote(name), guess)
}

// nearest returns the known name that the caller most likely meant.
func nearest(name string, known []string) string {
	name = strings.ToLower(clip(name))
	words := strings.Split(name, "_")
	// Best is one of the name's own words (start_location), then the fewest edits,
	// then the fewest letters that the name lacks (lng is lon, not lat).
	rank := func(k string) []int {
		foreign, lacking := 1, 0
		if slices.Contains(words, k) {
			foreign = 0
		}
		for _, letter := range k {
			if !strings.ContainsRune(name, letter) {
				lacking++
			}
		}
		return []int{foreign, levenshtein.ComputeDistance(name, k), lacking}
	}
	return slices.MinFunc(known, func(a, b string) int { return slices.Compare(rank(a), rank(b)) })
}
