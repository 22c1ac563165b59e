package dispatch

import (
	"fmt"
	"regexp"
	"strconv"
)

// path is a place in a problem or a plan; nil is the whole. It is a chain of steps
// so that only the few places with a finding are ever spelt out.
type path struct {
	parent *path
	name   string
	index  int // negative for a step by name
}

func top(name string) *path { return &path{name: name, index: -1} }

func (p *path) key(name string) *path { return &path{parent: p, name: name, index: -1} }

func (p *path) item(i int) *path { return &path{parent: p, index: i} }

// plainKey matches the keys that are safe to print as they are. An unknown key is
// the caller's text, of any length and with any control characters.
var plainKey = regexp.MustCompile(`^[\w-]{1,64}$`)

// String returns the path in the form "rides[3].pickup.window".
func (p *path) String() string { return string(p.appendTo(nil)) }

func (p *path) appendTo(out []byte) []byte {
	if p == nil {
		return out
	}
	out = p.parent.appendTo(out)
	if p.index >= 0 {
		return fmt.Appendf(out, "[%d]", p.index)
	}
	name := []byte(p.name) // a copy, which lets every path stay on the stack
	if !plainKey.Match(name) {
		return append(out, "["+quote(string(name))+"]"...)
	}
	if p.parent != nil {
		out = append(out, '.')
	}
	return append(out, name...)
}

// quote makes the caller's text safe and short enough for a message.
func quote(s string) string {
	if short := clip(s); short != s {
		return strconv.Quote(short + "…")
	}
	return strconv.Quote(s)
}

// clip returns the first 64 characters of s.
func clip(s string) string { return fmt.Sprintf("%.64s", s) }
