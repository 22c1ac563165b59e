package format

import (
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

// load returns a number of seats, or nil for an empty cell.
func (r row) load(c *column) dispatch.Load {
	text := r.text(c)
	if text == "" {
		return nil
	}
	match := wholeNumber.FindStringSubmatch(text)
	if match == nil {
		r.fail(c, "expected a whole number from 0 up, found %s", quote(text))
		return nil
	}
	n, _ := parseNumber(match[1])
	return dispatch.Load{n}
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
