package road

import (
	"cmp"
	"slices"
	"sync"

	"github.com/tandem-dispatch/tandem/geo"
)

// horizon is the least straight-line distance refused as too far for a single pair.
// It lasts for one table, so a server's new limit is seen.
type horizon struct {
	mu     sync.Mutex
	metres float64 // 0 until a pair is refused
}

func (h *horizon) lower(metres float64) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.metres = min(cmp.Or(h.metres, metres), metres)
}

// hides reports whether every pair of a tile would be refused.
func (h *horizon) hides(points []point, t tile) bool {
	h.mu.Lock()
	limit := h.metres
	h.mu.Unlock()
	if limit == 0 {
		return false
	}
	nearest, _ := t.extremes(points)
	return nearest.metres() >= limit
}

func (p pair) metres() float64 { return geo.Distance(p.from.location(), p.to.location()) }

func (t tile) extremes(points []point) (nearest, farthest pair) {
	least, most := -1.0, -1.0
	for _, i := range t.sources {
		for _, j := range t.targets {
			p := pair{points[i], points[j]}
			metres := p.metres()
			if least < 0 || metres < least {
				nearest, least = p, metres
			}
			if metres > most {
				farthest, most = p, metres
			}
		}
	}
	return nearest, farthest
}

// byDistance splits a tile that was refused as too far. Plain halves would keep a
// remote place among the near ones down to the last pair.
func (t tile) byDistance(points []point) []tile {
	nearest, farthest := t.extremes(points)
	byEnd := func(indices []int) (from, to []int) {
		for _, i := range indices {
			if (pair{points[i], farthest.from}).metres() <= (pair{points[i], farthest.to}).metres() {
				from = append(from, i)
			} else {
				to = append(to, i)
			}
		}
		return from, to
	}
	if a, b := byEnd(t.sources); a != nil && b != nil {
		return []tile{{a, t.targets}, {b, t.targets}}
	}
	if a, b := byEnd(t.targets); a != nil && b != nil {
		return []tile{{t.sources, a}, {t.sources, b}}
	}
	// The sides lie apart. If even the nearest pair is refused, the halves need no request.
	i := slices.IndexFunc(t.sources, func(i int) bool { return points[i] == nearest.from })
	j := slices.IndexFunc(t.targets, func(j int) bool { return points[j] == nearest.to })
	first, second := t.halves()
	return []tile{{t.sources[i : i+1], t.targets[j : j+1]}, first, second}
}
