// Package cache keeps plans for problems that may be asked again, in memory or in Redis.
package cache

import (
	"context"
	"fmt"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// Cache holds plans for as long as it likes. It is safe for concurrent use.
type Cache interface {
	// Get returns a copy of the plan that was put under key, or nil if there is
	// none that it can read.
	Get(ctx context.Context, key Key) (*dispatch.Plan, error)
	// Put stores a copy of plan. If ctx ends first, it may do so after it returns.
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
	data, err := plan.AppendJSON(fmt.Appendf(nil, `{"format":%d,"plan":`, recordFormat), "")
	return append(data, '}'), err
}

// decodeRecord returns nil for a damaged record or one of another format.
func decodeRecord(data []byte) *dispatch.Plan {
	var r record
	// Metadata may repeat a key.
	if err := json.Unmarshal(data, &r, jsontext.AllowDuplicateNames(true)); err != nil || r.Format != recordFormat {
		return nil
	}
	return r.Plan
}
