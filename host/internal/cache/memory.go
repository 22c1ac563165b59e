package cache

import (
	"context"
	"math"
	"sync"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// entryOverhead is about what the list and the map spend on each record.
const entryOverhead = 200

// Memory is a [Cache] of bounded size that drops the plan used least recently.
type Memory struct {
	limit int

	mu      sync.Mutex
	records *simplelru.LRU[Key, []byte]
	size    int
}

// NewMemory returns a cache that holds at most limit bytes.
func NewMemory(limit int) *Memory {
	m := &Memory{limit: limit}
	// NewLRU fails only for a count below 1. Bytes bound this cache, not the count.
	m.records, _ = simplelru.NewLRU(math.MaxInt, func(_ Key, data []byte) { m.size -= sizeOf(data) })
	return m
}

func sizeOf(data []byte) int { return cap(data) + entryOverhead }

// Get implements [Cache].
func (m *Memory) Get(_ context.Context, key Key) (*dispatch.Plan, error) {
	m.mu.Lock()
	data, ok := m.records.Get(key)
	m.mu.Unlock()
	if !ok {
		return nil, nil
	}
	return decodeRecord(data), nil
}

// Put implements [Cache]. It passes over a plan that is larger than the whole cache.
func (m *Memory) Put(_ context.Context, key Key, plan *dispatch.Plan) error {
	data, err := encodeRecord(plan)
	if err != nil || sizeOf(data) > m.limit {
		return err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.records.Remove(key) // Add would replace it without giving its bytes back
	m.records.Add(key, data)
	m.size += sizeOf(data)
	for m.size > m.limit {
		m.records.RemoveOldest()
	}
	return nil
}

// Close implements [Cache].
func (*Memory) Close() error { return nil }
