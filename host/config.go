package host

import (
	"cmp"
	"errors"
	"log/slog"
	"runtime"
	"time"

	"github.com/tandem-dispatch/tandem/geo/road"
	"github.com/tandem-dispatch/tandem/plugin"
)

// Config sets up a host. Only Router is required; a zero field takes its default.
type Config struct {
	// Router makes the plans. It is usually a [*plugin.Client], and the caller closes it.
	Router plugin.Router
	// RedisURL names a server on which hosts share their cached plans. Without
	// it, plans are cached in memory.
	RedisURL string
	// Logger defaults to [slog.Default]. It is never given a request's content.
	Logger *slog.Logger

	// Roads holds a road service for each profile. The one under "" is for vehicles
	// without a profile, and for "car" unless that has its own.
	Roads map[string]*road.Service
	// RoadFallback answers with estimates and a warning, not 503, when a service fails.
	RoadFallback bool
	// MaxRoadPlaces limits the distinct locations of a problem on roads. The default is 1,000.
	MaxRoadPlaces int
	// VROOM adapts the replies of VROOM's protocol to older clients.
	VROOM VROOM

	// MaxBodyBytes limits a request's body, before and after decompression. The
	// default is 64 MiB.
	MaxBodyBytes int
	// MaxSolves limits the searches that run at once. The default is 8 for each core.
	MaxSolves int
	// MaxThreads limits options.threads. The default is the number of cores, and at least 8.
	MaxThreads int
	// MaxTimeLimit limits options.time_limit_ms, and ends a search that has no
	// time limit. The default is a minute.
	MaxTimeLimit time.Duration
	// DrainTimeout is how long running searches may go on once the host is told
	// to stop. The default is 20 seconds.
	DrainTimeout time.Duration
}

func (c Config) withDefaults() (Config, error) {
	if c.Router == nil {
		return c, errors.New("a host needs a router")
	}
	if min(c.MaxBodyBytes, c.MaxSolves, c.MaxThreads, c.MaxRoadPlaces) < 0 || min(c.MaxTimeLimit, c.DrainTimeout) < 0 {
		return c, errors.New("a host's limits cannot be negative")
	}
	cores := runtime.GOMAXPROCS(0)
	c.Logger = cmp.Or(c.Logger, slog.Default())
	c.MaxBodyBytes = cmp.Or(c.MaxBodyBytes, 64<<20)
	c.MaxSolves = cmp.Or(c.MaxSolves, 8*cores)
	c.MaxThreads = cmp.Or(c.MaxThreads, max(cores, 8))
	c.MaxTimeLimit = cmp.Or(c.MaxTimeLimit, time.Minute)
	c.DrainTimeout = cmp.Or(c.DrainTimeout, 20*time.Second)
	return c, nil
}
