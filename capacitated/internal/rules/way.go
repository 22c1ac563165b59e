package rules

import (
	"cmp"
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/tandem-dispatch/tandem/capacitated/internal/metric"
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// maxTableCells bounds the tables of all ways together, to about 5 GB.
const maxTableCells = 1 << 28

// way is how some vehicles get about: a profile, at their speed and their rates.
type way struct {
	index     int32 // of its metric
	metric    *metric.Metric
	travel    dispatch.Travel
	locations []geo.Location
	terms
}

// terms tell one way from another.
type terms struct {
	profile                          string
	speedFactor, perSecond, perMetre float64
}

// measure gives each vehicle its way, and each way its metric.
func (r *reader) measure() error {
	var ways []*way
	byTerms, cells, n := map[terms]*way{}, 0, len(r.places.locations)
	for i := range r.vehicles {
		given, v := &r.problem.Vehicles[i], &r.vehicles[i]
		t := termsOf(given, r.problem.Objective.Minimize)
		if byTerms[t] == nil {
			w := &way{index: int32(len(ways)), travel: r.problem.Travel, locations: r.places.locations, terms: t}
			if t.profile != "" {
				w.travel = w.travel.Profiles[t.profile]
			}
			if w.travel.Durations != nil {
				cells, r.matrices = cells+n*n, true
			}
			if len(ways) > 0 && cells > maxTableCells {
				return &dispatch.InputError{Findings: []dispatch.Finding{{
					Path:    fmt.Sprintf("vehicles[%d]", i),
					Message: fmt.Sprintf("too many combinations of profile, speed_factor and rates: each needs its own table of %d by %d places", n, n),
				}}}
			}
			byTerms[t], ways = w, append(ways, w)
		}
		v.way = byTerms[t]
		for _, place := range []*int32{&v.start, &v.end} {
			if *place == anywhere {
				*place = int32(n)
			}
		}
	}
	sources := make([]metric.Source, len(ways))
	for i, w := range ways {
		sources[i] = w.source()
	}
	r.metrics, r.scale = metric.New(sources, r.largestSurcharge())
	for i, w := range ways {
		w.metric = r.metrics[i]
	}
	return nil
}

func termsOf(v *dispatch.Vehicle, minimize dispatch.Measure) terms {
	t := terms{profile: v.Profile, speedFactor: cmp.Or(v.SpeedFactor, 1), perSecond: 1}
	if v.Rates != nil {
		t.perSecond, t.perMetre = v.Rates.PerSecond, v.Rates.PerMetre
	} else if minimize == dispatch.Distance {
		t.perSecond, t.perMetre = 0, 1
	}
	return t
}

// Leg is the way between two stops, measured exactly.
type Leg struct{ Distance, Duration, Cost float64 }

// leg returns the leg between two places. With no way through, its duration is infinite.
func (w *way) leg(from, to int32) Leg {
	if int(max(from, to)) == len(w.locations) {
		return Leg{}
	}
	a, b, t := w.locations[from], w.locations[to], &w.travel
	if t.Durations == nil {
		length := geo.Distance(a, b)
		if t.Round {
			length = math.Floor(length + 0.5)
		}
		unit := w.unit()
		return Leg{length * unit.Distance, length * unit.Duration, length * unit.Cost}
	}
	i, _ := a.Index()
	j, _ := b.Index()
	return w.cell(i, j)
}

// cell returns the leg between two rows of the matrices.
func (w *way) cell(i, j int) Leg {
	t := &w.travel
	leg := Leg{Duration: t.Durations[i][j] / w.speedFactor}
	base := leg.Duration
	if t.Costs != nil {
		base = t.Costs[i][j]
	}
	if t.Distances != nil {
		leg.Distance = t.Distances[i][j]
	}
	if math.IsInf(leg.Duration+leg.Distance+base, 1) {
		return Leg{Duration: math.Inf(1), Cost: math.Inf(1)}
	}
	leg.Cost = w.perSecond*base + w.perMetre*leg.Distance
	return leg
}

// unit returns the leg between coordinates that are one apart.
func (w *way) unit() Leg {
	leg := Leg{Distance: 1, Duration: 1 / w.speedFactor}
	if w.locations[0].Surface() == geo.Earth {
		leg.Distance = cmp.Or(w.travel.DetourFactor, dispatch.DefaultDetourFactor)
		leg.Duration *= leg.Distance * 3.6 / cmp.Or(w.travel.SpeedKMH, dispatch.DefaultSpeedKMH)
	}
	leg.Cost = w.perSecond*leg.Duration + w.perMetre*leg.Distance
	return leg
}

// distance is leg's Distance, found the quickest way.
func (w *way) distance(from, to int32, duration float64) float64 {
	if w.travel.Durations != nil {
		return w.leg(from, to).Distance
	}
	unit := w.unit()
	return duration / unit.Duration * unit.Distance
}

// same reports whether two places are one as far as this way can tell.
func (w *way) same(a, b int32) bool {
	if int(max(a, b)) == len(w.locations) {
		return false
	}
	if w.travel.Durations == nil {
		return w.locations[a].Point() == w.locations[b].Point()
	}
	i, _ := w.locations[a].Index()
	j, _ := w.locations[b].Index()
	return i == j
}

func (w *way) source() metric.Source {
	s := metric.Source{Places: len(w.locations), Leg: func(from, to int32) (time, cost float64) {
		leg := w.leg(from, to)
		return leg.Duration, leg.Cost
	}}
	if w.travel.Durations == nil {
		unit := w.unit()
		s.Earth, s.Rounded, s.UnitTime, s.UnitCost = w.locations[0].Surface() == geo.Earth, w.travel.Round, unit.Duration, unit.Cost
		s.Points = make([]orb.Point, len(w.locations))
		for i, l := range w.locations {
			s.Points[i] = l.Point()
		}
		return s
	}
	rows := make([]int, len(w.locations))
	for i, l := range w.locations {
		rows[i], _ = l.Index()
	}
	s.Leg = func(from, to int32) (time, cost float64) { // a table asks twice for every leg
		leg := w.cell(rows[from], rows[to])
		return leg.Duration, leg.Cost
	}
	return s
}
