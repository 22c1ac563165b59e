package dispatch

import (
	"slices"
	"strings"
)

// object describes a JSON object that is read into a T.
type object[T any] []key[T]

// key is a name in an object, and how to read its value.
type key[T any] struct {
	name string
	read func(*decoder, *T)
}

// read reads the object. A key that is set to null counts as absent.
func (o object[T]) read(d *decoder) T {
	var v T
	if !d.open('{', "an object") {
		return v
	}
	var seen uint64
	for d.until('}') {
		name := d.text()
		i := slices.IndexFunc(o, func(k key[T]) bool { return k.name == string(name) })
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
			o[i].read(d, &v)
		}
		seen |= 1 << i
	}
	return v
}

func (o object[T]) refuse(d *decoder, name string) {
	if d.findings.full() { // spare the search for a name that nobody will read
		d.findings.omitted++
		return
	}
	var known []string
	for _, k := range o {
		known = append(known, k.name)
	}
	if guess, ok := nearest(name, known); ok {
		d.failf("unknown key %s; did you mean %q?", quote(name), guess)
		return
	}
	d.failf("unknown key %s; the keys here are %s", quote(name), strings.Join(known, ", "))
}

// mistaken puts one message in place of all findings, if a key of another kind of
// document was refused at the top.
func (d *decoder) mistaken(message string, keys ...string) {
	if slices.ContainsFunc(d.findings.kept, func(f Finding) bool { return slices.Contains(keys, f.Path) }) {
		d.findings = findings{kept: []Finding{{Message: message}}}
	}
}
