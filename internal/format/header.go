package format

import (
	"slices"
	"strings"
)

// header holds the "KEY: value" lines that open a file in the style of TSPLIB.
// Each key has its value as the one field of a line.
type header map[string]line

// header takes the header's lines, which may have only the known keys.
func (s *scanner) header(known []string) header {
	h := header{}
	for s.more() {
		key, value, ok := keyValue(s.rest[0])
		if !ok {
			break
		}
		number := s.rest[0].number
		s.rest = s.rest[1:]
		if !slices.Contains(known, key) {
			s.fail(number, "unknown key %s; this format has %s", quote(key), strings.Join(known, ", "))
		}
		if first, repeated := h[key]; repeated && key != "COMMENT" {
			s.fail(number, "%s is already given on line %d", key, first.number)
		}
		h[key] = line{number, []string{value}}
	}
	return h
}

// required returns the line of a key that the header must have.
func (s *scanner) required(h header, key string) line {
	l, ok := h[key]
	if !ok {
		s.fail(1, "the header has no %s", key)
	}
	return l
}

func keyValue(l line) (key, value string, ok bool) {
	key, value, ok = strings.Cut(l.String(), ":")
	return strings.TrimSpace(key), strings.TrimSpace(value), ok
}

// hasKey reports whether the header that the lines start with has the key.
func hasKey(lines []line, key string) bool {
	for _, l := range lines {
		k, _, ok := keyValue(l)
		if !ok || k == key {
			return ok
		}
	}
	return false
}
