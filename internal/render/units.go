package render

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// units writes the figures of one plan.
type units struct {
	// physical is true when figures are surely seconds and metres. Those of a plane
	// or of a bare matrix can be at any scale, so they get no unit.
	physical bool
	// distances is false when the problem has only travel times.
	distances bool
	// first is the first date in the plan, if its times are dates.
	first  *time.Time
	oneDay bool
}

func unitsOf(p *dispatch.Problem, plan *dispatch.Plan) units {
	u := units{distances: p.Travel.Durations == nil || p.Travel.Distances != nil, oneDay: true}
	for _, route := range plan.Routes {
		for _, stop := range route.Stops {
			u.see(stop.Arrival)
			u.see(stop.Departure)
		}
	}
	onEarth := slices.ContainsFunc(p.Vehicles, func(v dispatch.Vehicle) bool { return v.Start.Surface() == geo.Earth })
	u.physical = p.Travel.Durations == nil && onEarth || p.Travel.Durations != nil && u.first != nil
	return u
}

func (u *units) see(t *dispatch.Time) {
	if t == nil {
		return
	}
	date, ok := t.Date()
	switch {
	case !ok:
	case u.first == nil:
		u.first = &date
	case u.local(date).Format(time.DateOnly) != u.first.Format(time.DateOnly):
		u.oneDay = false
	}
}

func (u *units) local(date time.Time) time.Time {
	return date.In(u.first.Location()).Round(time.Second)
}

func (u *units) time(t *dispatch.Time) string {
	if t == nil {
		return ""
	}
	date, dated := t.Date()
	switch {
	case dated && u.oneDay:
		return u.local(date).Format(time.TimeOnly)
	case dated:
		return u.local(date).Format(time.DateTime)
	case u.physical:
		return number(math.Round(t.Seconds()))
	}
	return number(t.Seconds())
}

// clock says how to read the times, where that is known.
func (u *units) clock() string {
	switch {
	case u.first != nil && u.oneDay:
		return u.first.Format("on 2006-01-02, in UTC-07:00")
	case u.first != nil:
		return u.first.Format("in UTC-07:00")
	case u.physical:
		return "in seconds"
	}
	return ""
}

func (u *units) duration(seconds float64) string {
	if !u.physical {
		return number(seconds)
	}
	switch s := int64(math.Round(seconds)); {
	case s < 60:
		return fmt.Sprintf("%ds", s)
	case s < 3600:
		return fmt.Sprintf("%dm %02ds", s/60, s%60)
	default:
		return fmt.Sprintf("%dh %02dm %02ds", s/3600, s/60%60, s%60)
	}
}

func (u *units) distance(metres float64) string {
	switch {
	case !u.distances:
		return ""
	case !u.physical:
		return number(metres)
	case metres < 999.5:
		return fmt.Sprintf("%.0f m", metres)
	}
	return fmt.Sprintf("%.1f km", metres/1000)
}

// number writes x to two decimals, or to four where it is as small as on the unit
// square, without trailing zeros.
func number(x float64) string {
	decimals := 2
	if math.Abs(x) < 10 {
		decimals = 4
	}
	s := strconv.FormatFloat(x, 'f', decimals, 64)
	return strings.TrimSuffix(strings.TrimRight(s, "0"), ".")
}

// count writes a number of things, such as "1 ride" or "2 rides".
func count[N int | int64](n N, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
