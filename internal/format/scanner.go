package format

import (
	"math"
	"strconv"
	"strings"
)

// maxMagnitude is validation's bound on a number. Held here too, its error has a line.
const maxMagnitude = 1e15

// line is a line of a benchmark file that is not blank.
type line struct {
	number int
	fields []string
}

func (l line) String() string { return strings.Join(l.fields, " ") }

// scanner walks the lines of a benchmark file. It keeps the first error and gives
// zeros from then on, so that a reader checks once, where it matters.
type scanner struct {
	rest []line
	// last is the number of the file's last line.
	last int
	err  error
}

func newScanner(text []byte) *scanner {
	s := &scanner{}
	for l := range strings.Lines(string(text)) {
		s.last++
		if fields := strings.Fields(l); len(fields) > 0 {
			s.rest = append(s.rest, line{s.last, fields})
		}
	}
	return s
}

// fail records an error at a line, unless there is one already.
func (s *scanner) fail(number int, format string, args ...any) {
	if s.err == nil {
		s.err = malformed(atLine(number), format, args...)
	}
}

func (s *scanner) more() bool { return s.err == nil && len(s.rest) > 0 }

// next takes a line that must have so many fields. What names it in an error.
func (s *scanner) next(fields int, what string) line {
	if !s.more() {
		s.fail(s.last, "the file ends before %s", what)
		return line{}
	}
	l := s.rest[0]
	s.rest = s.rest[1:]
	if len(l.fields) != fields {
		s.fail(l.number, "expected %d fields for %s, found %d in %s", fields, what, len(l.fields), quote(l.String()))
	}
	return l
}

// accept takes the next line if it is that word alone.
func (s *scanner) accept(word string) bool {
	if !s.more() || len(s.rest[0].fields) != 1 || s.rest[0].fields[0] != word {
		return false
	}
	s.rest = s.rest[1:]
	return true
}

// expect takes a line that must be that word alone.
func (s *scanner) expect(word string) {
	switch {
	case s.accept(word):
	case s.more():
		s.fail(s.rest[0].number, "expected %s, found %s", word, quote(s.rest[0].String()))
	default:
		s.fail(s.last, "the file ends before %s", word)
	}
}

// finish takes the format's closing word, if it is there, and returns the first error.
func (s *scanner) finish(closing string) error {
	s.accept(closing)
	if s.more() {
		s.fail(s.rest[0].number, "expected the end of the file, found %s", quote(s.rest[0].String()))
	}
	return s.err
}

// failField records an error at field i of l, counted from 0.
func (s *scanner) failField(l line, i int, format string, args ...any) {
	if s.err == nil {
		s.err = malformed(atLine(l.number)+", field "+strconv.Itoa(i+1), format, args...)
	}
}

// number returns field i of l.
func (s *scanner) number(l line, i int, name string) float64 {
	if s.err != nil {
		return 0
	}
	x, ok := parseNumber(l.fields[i])
	switch {
	case !ok:
		s.failField(l, i, "the %s must be a number, not %s", name, quote(l.fields[i]))
	case math.Abs(x) > maxMagnitude:
		s.failField(l, i, "the %s must be between -%g and %g, not %g", name, maxMagnitude, maxMagnitude, x)
	}
	return x
}

// amount returns field i of l, which cannot be negative.
func (s *scanner) amount(l line, i int, name string) float64 {
	x := s.number(l, i, name)
	if x < 0 {
		s.failField(l, i, "the %s cannot be negative, but is %g", name, x)
	}
	return x
}

// count returns field i of l, which is a whole number from 0 up.
func (s *scanner) count(l line, i int, name string) int {
	if s.err != nil {
		return 0
	}
	n, err := strconv.Atoi(l.fields[i])
	if err != nil || n < 0 {
		s.failField(l, i, "the %s must be a whole number from 0 up, not %s", name, quote(l.fields[i]))
		return 0
	}
	return n
}

// matrixRow takes row i of a matrix, which must have so many entries.
func (s *scanner) matrixRow(i, entries int) []float64 {
	l := s.next(entries, "row "+strconv.Itoa(i+1)+" of the matrix")
	row := make([]float64, len(l.fields))
	for j := range row {
		row[j] = s.amount(l, j, "travel time")
	}
	return row
}
