package format

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// row is a row of a table. Its methods read cells, and tell the table their faults.
type row struct {
	table *table
	line  int
	cells []string
}

func (r row) blank() bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "" })
}

// totals reports whether the row is labelled as a spreadsheet's sums, which for a
// few rows can pass for coordinates.
func (r row) totals() bool {
	return slices.Contains([]string{"total", "totals", "subtotal", "grandtotal", "sum"}, simplify(r.cells[0]))
}

// text returns a cell, which is empty if the table has no such column.
func (r row) text(c *column) string {
	if i, ok := r.table.position[c]; ok {
		return r.cells[i]
	}
	return ""
}

func (r row) fail(c *column, format string, args ...any) {
	heading := c.name
	if i, ok := r.table.position[c]; ok {
		heading = r.table.headings[i]
	}
	r.table.fail(atLine(r.line)+", column "+quote(heading), format, args...)
}

// id returns the row's id as text, or its number if the table has no ids.
func (r row) id(c *column) string {
	id := r.text(c)
	if !r.table.has(c) {
		id = strconv.Itoa(len(r.table.ids) + 1)
	}
	switch first, repeated := r.table.ids[id]; {
	case id == "":
		r.fail(c, "the id is empty")
	case repeated:
		r.fail(c, "the id %s is already used on line %d", quote(id), first)
	default:
		r.table.ids[id] = r.line
	}
	return id
}

func (r row) location(lat, lon *column) geo.Location {
	return geo.LatLon(r.degrees(lat, latitude), r.degrees(lon, longitude))
}

func (r row) degrees(c *column, a axis) float64 {
	text := r.text(c)
	// No angle has thousands, so a comma can only be a decimal one.
	x, ok := parseNumber(strings.Replace(text, ",", ".", 1))
	switch {
	case text == "":
		r.fail(c, "the %s is empty", a.name)
	case !ok:
		r.fail(c, "the %s must be a number of degrees, not %s", a.name, quote(text))
	case a.fault(x) != "":
		r.fail(c, "%s", a.fault(x))
	}
	return x
}

// wholeNumber allows a spreadsheet's "2.00", but not "2.000", which may be thousands.
var wholeNumber = regexp.MustCompile(`^(\d{1,9})(?:[.,]00?)?$`)

// count returns a whole number from 0 up, or nil for an empty cell.
func (r row) count(c *column) *int {
	text := r.text(c)
	if text == "" {
		return nil
	}
	match := wholeNumber.FindStringSubmatch(text)
	if match == nil {
		r.fail(c, "expected a whole number from 0 up, found %s", quote(text))
		return nil
	}
	n, _ := strconv.Atoi(match[1])
	return &n
}

// load returns a number of seats, or nil for an empty cell.
func (r row) load(c *column) dispatch.Load {
	if n := r.count(c); n != nil {
		return dispatch.Load{float64(*n)}
	}
	return nil
}

// integer returns a whole number of either sign, or 0 for an empty cell.
func (r row) integer(c *column) int64 {
	n, err := strconv.ParseInt(cmp.Or(r.text(c), "0"), 10, 64)
	if err != nil {
		r.fail(c, "expected a whole number, found %s", quote(r.text(c)))
	}
	return n
}

// decimal allows two decimals at most, as three may be thousands.
var decimal = regexp.MustCompile(`^\d{1,12}(?:[.,]\d\d?)?$`)

// amount returns a number from 0 up, or nil for an empty cell.
func (r row) amount(c *column) *float64 {
	text := r.text(c)
	if text == "" {
		return nil
	}
	if !decimal.MatchString(text) {
		r.fail(c, "expected a number from 0 up, with no unit and at most two decimals, found %s", quote(text))
		return nil
	}
	x, _ := parseNumber(strings.Replace(text, ",", ".", 1))
	return &x
}

// seconds returns a length of time, or nil for an empty cell.
func (r row) seconds(c *column) *float64 {
	text := r.text(c)
	if text == "" || decimal.MatchString(text) {
		return r.amount(c)
	}
	length, err := time.ParseDuration(strings.ReplaceAll(text, " ", ""))
	if err != nil || length < 0 {
		r.fail(c, "expected seconds from 0 up, or a length of time such as 45m or 1h30m, found %s", quote(text))
		return nil
	}
	return new(length.Seconds())
}

// names returns the distinct names in a cell. Any of three marks parts them, as one
// may be the table's own delimiter.
func (r row) names(c *column) []string {
	var names []string
	for name := range strings.FieldsFuncSeq(r.text(c), func(mark rune) bool { return strings.ContainsRune(",;|", mark) }) {
		if name = strings.TrimSpace(name); name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// timeLayouts are the forms of ISO 8601 that name a time of day. Each that has
// seconds takes their fractions too.
var timeLayouts = []string{
	"2006-01-02T15:04:05", "2006-01-02T15:04:05Z07:00", "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05Z07",
	"2006-01-02T15:04", "2006-01-02T15:04Z07:00",
}

// time returns a moment, in UTC unless the cell has an offset. It reports false
// for a cell that is empty or faulty.
func (r row) time(c *column) (dispatch.Time, bool) {
	text := r.text(c)
	if text == "" {
		return dispatch.Time{}, false
	}
	for _, layout := range timeLayouts {
		if t, err := time.ParseInLocation(layout, strings.Replace(text, " ", "T", 1), time.UTC); err == nil {
			return dispatch.Date(t), true
		}
	}
	r.fail(c, "expected a date and time such as 2026-03-02 08:15:00 or 2026-03-02T08:15:00+01:00, found %s", quote(text))
	return dispatch.Time{}, false
}
