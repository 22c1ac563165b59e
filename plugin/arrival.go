package plugin

import (
	"context"
	"time"

	"google.golang.org/grpc/tap"
)

type arrivalKey struct{}

// stampArrival notes when a call's headers came. They go ahead of the message,
// whose encoding, transfer and decoding must come out of the time limit too.
func stampArrival(ctx context.Context, _ *tap.Info) (context.Context, error) {
	return context.WithValue(ctx, arrivalKey{}, time.Now()), nil
}

func arrival(ctx context.Context) time.Time {
	if stamp, ok := ctx.Value(arrivalKey{}).(time.Time); ok {
		return stamp
	}
	return time.Now()
}
