package format

import (
	"bytes"
	"encoding/csv"
	"errors"
	"iter"
	"strings"

	"github.com/tandem-dispatch/tandem/dispatch"
)

const (
	// headerDepth is how many lines down a header is looked for, below any title.
	headerDepth = 10
	// maxFaults keeps a table that is wrong on every row from flooding the screen.
	maxFaults = 20
)

// table is delimited text with a header. It collects the faults of many rows, so
// that a person can mend them in one go.
type table struct {
	reader *csv.Reader
	// above is the number of lines above the header, which the reader never sees.
	above    int
	headings []string
	position map[*column]int
	// ids holds the line of each id so far.
	ids map[string]int

	faults, warnings []dispatch.Finding
}

// findTable looks for a header with at least two of the columns.
func findTable(text []byte, columns []*column) (*table, bool) {
	var title []dispatch.Finding
	for above := 0; len(title) < headerDepth && len(text) > 0; above++ {
		first, rest, _ := bytes.Cut(text, []byte("\n"))
		if len(bytes.Trim(first, " \t,;")) > 0 {
			for _, delimiter := range ",;\t|" {
				if t := newTable(text, delimiter, above); t.readHeader(columns) {
					t.warnings = append(title, t.warnings...)
					return t, true
				}
			}
			title = append(title, finding(atLine(above+1), "not used, as it is above the header: %s", quote(string(first))))
		}
		text = rest
	}
	return nil, false
}

func newTable(text []byte, delimiter rune, above int) *table {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma = delimiter
	reader.FieldsPerRecord = -1
	reader.TrimLeadingSpace = delimiter != '\t' // it would take an empty cell for space
	return &table{reader: reader, above: above, position: map[*column]int{}, ids: map[string]int{}}
}

// readHeader reads the first row, and reports whether it is a header.
func (t *table) readHeader(columns []*column) bool {
	var err error
	if t.headings, err = t.reader.Read(); err != nil {
		return false
	}
	place := atLine(t.above + 1)
	var unused []string
	for i, heading := range t.headings {
		heading = strings.TrimSpace(heading)
		t.headings[i] = heading
		c := columnOf(heading, columns)
		switch first, repeated := t.position[c]; {
		case heading == "":
		case c == nil:
			unused = append(unused, quote(heading))
		case repeated:
			t.fail(place, "columns %s and %s both mean %s; remove or rename one", quote(t.headings[first]), quote(heading), c.name)
		default:
			t.position[c] = i
		}
	}
	others := ""
	if len(unused) > 0 {
		others = "; not recognised: " + strings.Join(unused, ", ")
		t.warnings = append(t.warnings, finding(place, "columns not used: %s", strings.Join(unused, ", ")))
	}
	for _, c := range columns {
		if c.required && !t.has(c) {
			t.fail(place, "the header has no %s column%s", c.name, others)
		}
	}
	return len(t.position) >= 2
}

func (t *table) has(c *column) bool {
	_, ok := t.position[c]
	return ok
}

// rows yields the rows that are not blank and fit the header.
func (t *table) rows() iter.Seq[row] {
	return func(yield func(row) bool) {
		if len(t.faults) > 0 { // rows mean nothing under a faulty header
			return
		}
		unnamed := map[int]bool{}
		for {
			r, ok := t.nextRow()
			if !ok {
				return
			}
			if len(t.faults) >= maxFaults {
				t.fail(atLine(r.line), "too many faults; the rest was not read")
				return
			}
			if r.blank() {
				continue
			}
			// Even an empty cell too many is refused: a stray delimiter may have
			// pushed every value into the next column.
			if len(r.cells) < t.width() || len(r.cells) > len(t.headings) {
				t.fail(atLine(r.line), "the header has %d cells, but this row has %d", len(t.headings), len(r.cells))
				continue
			}
			if r.totals() {
				t.fail(atLine(r.line), "this looks like a row of totals; remove it")
				continue
			}
			for i, cell := range r.cells {
				if cell != "" && t.headings[i] == "" && !unnamed[i] {
					unnamed[i] = true
					t.warnings = append(t.warnings, finding(atLine(r.line), "column %d is not used, as it has no heading", i+1))
				}
			}
			if !yield(r) {
				return
			}
		}
	}
}

// width returns the number of columns up to the last one with a heading.
func (t *table) width() int {
	n := len(t.headings)
	for t.headings[n-1] == "" {
		n--
	}
	return n
}

func (t *table) nextRow() (row, bool) {
	cells, err := t.reader.Read()
	var syntax *csv.ParseError
	if errors.As(err, &syntax) {
		t.fail(atLine(t.above+syntax.StartLine), "%v", syntax.Err)
	}
	if err != nil { // text in memory has no other error than its end
		return row{}, false
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	line, _ := t.reader.FieldPos(0)
	return row{table: t, line: t.above + line, cells: cells}, true
}

func (t *table) fail(place, format string, args ...any) {
	t.faults = append(t.faults, finding(place, format, args...))
}

// err returns the faults, or the lack of any row. What names the rows.
func (t *table) err(what string) error {
	if len(t.faults) > 0 {
		return &dispatch.InputError{Findings: t.faults}
	}
	if len(t.ids) == 0 {
		return invalid(atLine(t.above+1), "there are no %s below the header", what)
	}
	return nil
}
