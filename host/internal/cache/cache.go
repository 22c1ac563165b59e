// Package cache keeps plans for problems that may be asked again, in memory or in Redis.
package cache

import (
	"context"
	"encoding/json"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// Cache holds plans for as long as it likes. It is safe for concurrent use.
type Cache interface {
	// Get returns a copy of the plan that was put under key, or nil if there is
	// none that it can read.
	Get(ctx context.Context, key Key) (*dispatch.Plan, error)
	// Put stores a copy of plan.
	Put(ctx context.Context, key Key, plan *dispatch.Plan) error
	Close() error
}

// recordFormat must change whenever a stored record would be misread: hosts of
// different versions share one Redis during an upgrade.
const recordFormat = 1

type record struct {
	Format int            `json:"format"`
	Plan   *dispatch.Plan `json:"plan"`
}

func encodeRecord(plan *dispatch.Plan) ([]byte, error) {
	return json.Marshal(record{Format: recordFormat, Plan: plan})
}

// decodeRecord returns nil for a damaged record or one of another format.
func decodeRecord(data []byte) *dispatch.Plan {
	var r record
	if err := json.Unmarshal(data, &r); err != nil || r.Format != recordFormat {
		return nil
	}
	return r.Plan
}
