package rules

import (
	"cmp"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
	"github.com/tandem-dispatch/tandem/dispatch"
)

type window struct{ from, to float64 }

// windows are in order and apart. There is at least one.
type windows []window

var anyTime = windows{{0, tour.Unlimited}}

func readWindow(w dispatch.Window, origin dispatch.Time) window {
	return window{w.From.Sub(origin), w.To.Sub(origin)}
}

func readWindows(given []dispatch.Window, origin dispatch.Time) windows {
	if len(given) == 0 {
		return anyTime
	}
	all := make(windows, len(given))
	for i, w := range given {
		all[i] = readWindow(w, origin)
	}
	slices.SortFunc(all, func(a, b window) int { return cmp.Compare(a.from, b.from) })
	merged := all[:1]
	for _, w := range all[1:] {
		if last := &merged[len(merged)-1]; w.from <= last.to {
			last.to = max(last.to, w.to)
		} else {
			merged = append(merged, w)
		}
	}
	return merged
}

func (ws windows) opens() float64  { return ws[0].from }
func (ws windows) closes() float64 { return ws[len(ws)-1].to }

// earliest returns the first moment from t on that is in a window, or within grace
// after the last.
func (ws windows) earliest(t, grace float64) (float64, bool) {
	for _, w := range ws {
		if t <= w.to*tolerance {
			return max(t, w.from), true
		}
	}
	return t, t <= (ws.closes()+grace)*tolerance
}
