package render

import (
	"fmt"
	"math"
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
	// measured holds the vehicles whose travel has distances, and not only times.
	measured map[string]bool
	// scale is the longest driving time of a route.
	scale float64
	// first is the first date in the plan, if its times are dates.
	first  *time.Time
	oneDay bool
}

func unitsOf(p *dispatch.Problem, plan *dispatch.Plan) units {
	u := units{measured: map[string]bool{}, oneDay: true}
	for _, route := range plan.Routes {
		u.scale = max(u.scale, route.Duration)
		for _, stop := range route.Stops {
			u.see(stop.Arrival)
			u.see(stop.Departure)
		}
	}
	for _, v := range p.Vehicles {
		travel := p.Travel
		if v.Profile != "" {
			travel = travel.Profiles[v.Profile]
		}
		if travel.Durations == nil || travel.Distances != nil {
			u.measured[v.ID] = true
		}
		onEarth := v.Start.Surface() == geo.Earth || v.End != nil && v.End.Surface() == geo.Earth
		if travel.Durations == nil && onEarth || travel.Durations != nil && u.first != nil {
			u.physical = true
		}
	}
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
	case u.oneDay:
		local := u.local(date)
		u.oneDay = local.YearDay() == u.first.YearDay() && local.Year() == u.first.Year()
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
	return u.figure(t.Seconds())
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
		return u.figure(seconds)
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
	case !u.physical:
		return u.figure(metres)
	case metres < 999.5:
		return fmt.Sprintf("%.0f m", metres)
	}
	return fmt.Sprintf("%.1f km", metres/1000)
}

// figure writes a figure with no unit. On a tiny plane, it adds the decimals that
// keep four digits of the plan's scale.
func (u *units) figure(x float64) string {
	switch {
	case u.physical || u.scale == 0 || u.scale >= 0.1:
		return number(x)
	case u.scale < 1e-9: // nobody can count that many zeros
		return strconv.FormatFloat(x, 'g', 4, 64)
	}
	return trimmed(x, 3-int(math.Floor(math.Log10(u.scale))))
}

// number writes x to two decimals, or to four where it is as small as on the unit
// square.
func number(x float64) string {
	if math.Abs(x) < 10 {
		return trimmed(x, 4)
	}
	return trimmed(x, 2)
}

// trimmed rounds x to some decimals, and drops trailing zeros.
func trimmed(x float64, decimals int) string {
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
