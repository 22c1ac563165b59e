package cache

import (
	"bytes"
	"encoding/json"
	"os"
	"sync"
	"testing"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/redistest"
)

// sample is a record as hosts have stored it. Never edit it: if it stops passing,
// raise recordFormat and add another.
func sample(t *testing.T) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/record-1.json")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func samplePlan(t *testing.T) *dispatch.Plan {
	t.Helper()
	plan := decodeRecord(sample(t))
	if plan == nil {
		t.Fatal("the sample record cannot be read")
	}
	return plan
}

func put(t *testing.T, c Cache, key Key, plan *dispatch.Plan) {
	t.Helper()
	if err := c.Put(t.Context(), key, plan); err != nil {
		t.Error(err)
	}
}

func get(t *testing.T, c Cache, key Key) *dispatch.Plan {
	t.Helper()
	plan, err := c.Get(t.Context(), key)
	if err != nil {
		t.Error(err)
	}
	return plan
}

func TestRecordFormatIsKept(t *testing.T) {
	var want bytes.Buffer
	if err := json.Compact(&want, sample(t)); err != nil {
		t.Fatal(err)
	}
	got, err := encodeRecord(samplePlan(t))
	if err != nil || !bytes.Equal(got, want.Bytes()) {
		t.Errorf("read and written again, the record is\n%s (%v), want\n%s", got, err, &want)
	}
}

func TestMemory(t *testing.T) { testCache(t, NewMemory(1<<20)) }

func TestRedis(t *testing.T) { testCache(t, openRedis(t, redistest.Start(t).URL())) }

// testCache holds what every Cache promises.
func testCache(t *testing.T, c Cache) {
	t.Run("an unknown key misses", func(t *testing.T) {
		if plan := get(t, c, Key{1}); plan != nil {
			t.Errorf("got %+v", plan)
		}
	})
	t.Run("a plan comes back whole", func(t *testing.T) {
		put(t, c, Key{2}, samplePlan(t))
		got, _ := encodeRecord(get(t, c, Key{2}))
		want, _ := encodeRecord(samplePlan(t))
		if !bytes.Equal(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	})
	t.Run("the last plan wins", func(t *testing.T) {
		put(t, c, Key{3}, samplePlan(t))
		put(t, c, Key{3}, &dispatch.Plan{Summary: dispatch.Summary{Cost: 7}})
		if plan := get(t, c, Key{3}); plan == nil || plan.Summary.Cost != 7 {
			t.Errorf("got %+v", plan)
		}
	})
	t.Run("callers share no memory", func(t *testing.T) {
		plan := samplePlan(t)
		put(t, c, Key{4}, plan)
		plan.Routes[0].Vehicle = "changed after Put"
		get(t, c, Key{4}).Routes[0].Vehicle = "changed after Get"
		if vehicle := get(t, c, Key{4}).Routes[0].Vehicle; vehicle != "van-1" {
			t.Errorf("the vehicle was %s", vehicle)
		}
	})
	t.Run("concurrent callers get their own plans", func(t *testing.T) {
		var callers sync.WaitGroup
		for i := range 16 {
			callers.Go(func() {
				key, want := Key{5, byte(i)}, dispatch.Summary{Vehicles: i}
				put(t, c, key, &dispatch.Plan{Summary: want})
				if plan := get(t, c, key); plan == nil || plan.Summary != want {
					t.Errorf("caller %d got %+v", i, plan)
				}
			})
		}
		callers.Wait()
	})
}
