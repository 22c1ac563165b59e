package cache

import (
	"strings"
	"testing"
)

func TestMemoryIsBoundedByBytes(t *testing.T) {
	plan := samplePlan(t)
	data, err := encodeRecord(plan)
	if err != nil {
		t.Fatal(err)
	}
	m := NewMemory(2 * sizeOf(data))

	for range 3 { // replacing a plan takes no more room
		put(t, m, Key{1}, plan)
	}
	put(t, m, Key{2}, plan)
	get(t, m, Key{1})
	put(t, m, Key{3}, plan)
	plan.Unassigned[0].Detail = strings.Repeat("x", m.limit)
	put(t, m, Key{4}, plan)

	for key, want := range map[Key]bool{{1}: true, {2}: false, {3}: true, {4}: false} {
		if kept := get(t, m, key) != nil; kept != want {
			t.Errorf("plan %d kept = %v, want %v", key[0], kept, want)
		}
	}
}
