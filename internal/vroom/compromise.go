package vroom

import (
	"cmp"
	"context"
	"slices"
)

// Plan mode times a route whose windows may be missed. A visit's time is written as
// its lag: how much later it begins than if the vehicle left at 0 and never waited.
// Lags never fall from one place to the next, and every cost is piecewise linear in
// them, so some best timing uses only lags that put a visit at the edge of a window.
// Dynamic programming over those lags is exact, for any number of windows.

// These bound the memory and the time that one route can take.
const (
	maxCells      = 2e7
	maxBreakCells = 2e8
)

// regret ranks timings: by the time outside windows, then by the route's length,
// then by how late the visits are.
type regret struct{ missed, length, lateness ticks }

var impossible = regret{missed: never}

func (a regret) plus(b regret) regret {
	return regret{a.missed + b.missed, a.length + b.length, a.lateness + b.lateness}
}

func (a regret) less(b regret) bool {
	return cmp.Or(cmp.Compare(a.missed, b.missed), cmp.Compare(a.length, b.length), cmp.Compare(a.lateness, b.lateness)) < 0
}

// link is a visit in a chain whose lags cannot fall.
type link struct {
	*visit
	// soonest is when the visit begins with no lag.
	soonest ticks
	// breaks interrupt the leg that ends here. Their soonest is at the leg's start,
	// so they may lag by the leg's duration more than this link does.
	breaks []link
}

// compromise times the route with the least regret that its forced times allow.
func (r *route) compromise(ctx context.Context) error {
	chain := r.chain()
	lags := edges(chain, always)
	if !affordable(chain, len(lags)) {
		return invalid(r.vehicle.path+".steps", "has too many steps and windows for plan mode")
	}
	best, chosen := cheapest(ctx, chain, lags)
	if err := ctx.Err(); err != nil {
		return err
	}
	if best.missed == never {
		return invalid(r.vehicle.path+".steps", "no timing meets every service_at, service_after and service_before")
	}
	for i, l := range chain {
		l.begin = l.soonest + chosen[i]
		if len(l.breaks) > 0 {
			_, breakLags := l.fitBreaks(ctx, chosen[i-1], chosen[i])
			for k, b := range l.breaks {
				b.begin = b.soonest + breakLags[k]
			}
		}
	}
	return ctx.Err()
}

func (r *route) chain() []link {
	var chain, breaks []link
	var clock, driving ticks
	for i := range r.visits {
		v := &r.visits[i]
		if v.kind == breakStep {
			breaks = append(breaks, link{visit: v, soonest: clock})
		} else {
			clock += driving
			chain = append(chain, link{visit: v, soonest: clock, breaks: breaks})
			breaks, driving = nil, v.next.duration
		}
		clock += v.stay()
	}
	return chain
}

// edges returns, in order, the lags within bounds at which some regret bends.
func edges(chain []link, bounds span) []ticks {
	lags := []ticks{bounds.from, bounds.to}
	add := func(l link, shift ticks) {
		for _, w := range append([]span{l.forced}, l.windows...) {
			lags = append(lags, w.from-l.soonest-shift, w.to-l.soonest-shift)
		}
	}
	for _, l := range chain {
		add(l, 0)
		for _, b := range l.breaks {
			add(b, 0)
			add(b, b.next.duration)
		}
	}
	lags = slices.DeleteFunc(lags, func(lag ticks) bool { return lag == never || !bounds.holds(lag) })
	slices.Sort(lags)
	return slices.Compact(lags)
}

func affordable(chain []link, lags int) bool {
	n, breakCells := float64(lags), 0.0
	for _, l := range chain {
		if len(l.breaks) > 0 {
			breakCells += n * n * float64(len(l.breaks)*(len(edges(l.breaks, always))+1))
		}
	}
	return n*float64(len(chain)) <= maxCells && breakCells <= maxBreakCells
}

// cheapest returns the least regret of a chain, and each link's lag for it.
func cheapest(ctx context.Context, chain []link, lags []ticks) (regret, []ticks) {
	// best[j] is the least regret so far with the latest link at lags[j].
	best, next := make([]regret, len(lags)), make([]regret, len(lags))
	cameFrom := make([]int32, len(chain)*len(lags))
	for i, l := range chain {
		lowest := 0
		for j, lag := range lags {
			if best[j].less(best[lowest]) {
				lowest = j
			}
			from, sum := lowest, best[lowest]
			if len(l.breaks) > 0 {
				from, sum = l.crossBreaks(ctx, best[:j+1], lags[:j+1])
			}
			next[j], cameFrom[i*len(lags)+j] = sum.plus(l.regretAt(lag)), int32(from)
		}
		best, next = next, best
	}

	j := 0
	for k := range best {
		if best[k].less(best[j]) {
			j = k
		}
	}
	least, chosen := best[j], make([]ticks, len(chain))
	for i := range slices.Backward(chain) {
		chosen[i], j = lags[j], int(cameFrom[i*len(lags)+j])
	}
	return least, chosen
}

// crossBreaks returns the best lag for the link before l, given that l has the last of lags.
func (l link) crossBreaks(ctx context.Context, best []regret, lags []ticks) (from int, least regret) {
	least = impossible
	if ctx.Err() != nil {
		return 0, least
	}
	for k, lag := range lags {
		if !best[k].less(least) {
			continue // breaks only add to it
		}
		cost, _ := l.fitBreaks(ctx, lag, lags[len(lags)-1])
		if sum := best[k].plus(cost); sum.less(least) {
			from, least = k, sum
		}
	}
	return from, least
}

// fitBreaks times the breaks before l, given the lags at both ends of their leg.
func (l link) fitBreaks(ctx context.Context, before, after ticks) (regret, []ticks) {
	return cheapest(ctx, l.breaks, edges(l.breaks, span{before, after + l.breaks[0].next.duration}))
}

func (l link) regretAt(lag ticks) regret {
	begin := l.soonest + lag
	if !l.forced.holds(begin) {
		return impossible
	}
	early, late := miss(l.windows, begin)
	out := regret{missed: early + late, lateness: lag}
	switch l.kind {
	case startStep:
		out.length = -lag
	case endStep:
		out.length = lag
	}
	return out
}

// miss returns how far t is before or after the nearest window. One of the two is 0.
func miss(windows []span, t ticks) (early, late ticks) {
	i, _ := slices.BinarySearchFunc(windows, t, func(w span, t ticks) int { return cmp.Compare(w.to, t) })
	early, late = never, never
	if i < len(windows) {
		early = max(windows[i].from-t, 0)
	}
	if i > 0 {
		late = t - windows[i-1].to
	}
	if early <= late {
		return early, 0
	}
	return 0, late
}
