package road

import (
	"sync"
	"time"
)

const (
	// lifetime is how long a change to the map can go unseen.
	lifetime       = time.Hour
	maxCachedLegs  = 3 << 20
	maxCachedSnaps = 1 << 17
)

// cache forgets half of its entries at a time, the older half. A list in order of use
// would take several times the memory of the legs, and millions of pointers to trace.
type cache[K comparable, V any] struct {
	limit int

	mu         sync.RWMutex
	young, old generation[K, V]
}

type generation[K comparable, V any] struct {
	born    time.Time
	entries map[K]V
}

func newCache[K comparable, V any](limit int) *cache[K, V] { return &cache[K, V]{limit: limit} }

func (c *cache[K, V]) get(key K, now time.Time) (V, bool) {
	c.mu.RLock()
	defer c.mu.RUnlock()
	for _, g := range [...]*generation[K, V]{&c.young, &c.old} {
		if value, ok := g.entries[key]; ok && now.Sub(g.born) < lifetime {
			return value, true
		}
	}
	var none V
	return none, false
}

func (c *cache[K, V]) put(key K, value V, now time.Time) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.young.entries) >= c.limit/2 || now.Sub(c.young.born) >= lifetime/2 {
		c.old, c.young = c.young, generation[K, V]{born: now, entries: map[K]V{}}
	}
	c.young.entries[key] = value
}
