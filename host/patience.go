package host

import (
	"context"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// patience is how long a request with a time limit waits for the cache.
type patience struct {
	share float64
	least time.Duration
}

// A lookup comes out of the search's time, but a write would make the reply late.
var (
	lookupPatience = patience{0.25, 10 * time.Millisecond}
	writePatience  = patience{0.02, 3 * time.Millisecond}
)

func (p patience) bound(ctx context.Context, options dispatch.Options) (context.Context, context.CancelFunc) {
	if options.TimeLimitMS == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, max(time.Duration(p.share*options.TimeLimitMS*float64(time.Millisecond)), p.least))
}
