// Package road asks OSRM and Valhalla for travel times, distances and lines.
package road

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"net/url"
	"regexp"
	"strings"
	"time"
)

var (
	// ErrUnavailable is behind every error that a road service is to blame for.
	// No such error holds the service's URL.
	ErrUnavailable = errors.New("the road service failed")
	// ErrNoWay means that the roads do not join the locations of a line.
	ErrNoWay = errors.New("there is no way by road")

	// errTooFar means that some pair is further apart in a straight line than the server allows.
	errTooFar = fmt.Errorf("%w: the places are too far apart", ErrNoWay)
	// errTooBig means that the server's limits are lower than the documented ones.
	errTooBig = fmt.Errorf("%w: it refuses even the smallest request as too big", ErrUnavailable)
)

// DefaultMaxSnap is how many metres a location may lie from a road, unless [Options] says.
const DefaultMaxSnap = 1000

// Options tune a [Service]. A zero field takes its default.
type Options struct {
	// MaxSnap is how many metres a location may lie from a road.
	MaxSnap float64
	// Timeout limits each HTTP request. The default is 10 seconds.
	Timeout time.Duration
}

// Service is one road service, for one mode of travel. It remembers its answers for
// a while, and is safe for concurrent use.
type Service struct {
	engine      engine
	maxSnap     float64
	fingerprint string
	legs        *cache[pair, leg]
	snaps       *cache[point, float64]
}

// engine is the protocol of one kind of service. A request that is refused for the
// sake of its points fails with ErrNoWay or errTooBig.
type engine interface {
	// limits returns the most points on a side of a table, and in a line.
	limits() (side, line int)
	// snaps returns the metres from each point to its road, or +Inf.
	snaps(ctx context.Context, points []point) ([]float64, error)
	// table returns a row of legs for each source.
	table(ctx context.Context, sources, targets []point) ([][]leg, error)
	line(ctx context.Context, points []point) ([]point, error)
}

var modeName = regexp.MustCompile(`^[\w-]*$`)

// New returns the service at an address, "osrm:URL" or "valhalla:URL", without
// contacting it. A fragment, as in "valhalla:http://localhost:8002#bicycle", names
// Valhalla's costing or OSRM's profile. The URL's user and query go with every request.
func New(address string, options Options) (*Service, error) {
	// The address may hold a password, so no error repeats any of it.
	kind, rawURL, _ := strings.Cut(address, ":")
	if kind != "osrm" && kind != "valhalla" {
		return nil, errors.New("a road service must be osrm:URL or valhalla:URL")
	}
	base, err := url.Parse(rawURL)
	switch {
	case err != nil || (base.Scheme != "http" && base.Scheme != "https") || base.Hostname() == "":
		return nil, fmt.Errorf("%s: must be followed by a URL such as http://localhost:5000", kind)
	case !modeName.MatchString(base.Fragment):
		return nil, errors.New("what follows # must name a mode of travel, such as bicycle")
	case options.Timeout < 0 || options.MaxSnap < 0 || math.IsNaN(options.MaxSnap):
		return nil, errors.New("a road service's limits cannot be negative")
	}

	s := &Service{
		maxSnap: cmp.Or(options.MaxSnap, DefaultMaxSnap),
		legs:    newCache[pair, leg](maxCachedLegs),
		snaps:   newCache[point, float64](maxCachedSnaps),
	}
	s.fingerprint = fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q %v", address, s.maxSnap)))
	c := newClient(base, cmp.Or(options.Timeout, 10*time.Second))
	if kind == "osrm" {
		s.engine = osrm{client: c, profile: cmp.Or(base.Fragment, "driving")}
	} else {
		s.engine = valhalla{client: c, costing: cmp.Or(base.Fragment, "auto")}
	}
	return s, nil
}

// Fingerprint differs between services that may answer differently. It is a hash.
func (s *Service) Fingerprint() string { return s.fingerprint }

// refusedForPoints reports whether a request for fewer points may succeed.
func refusedForPoints(err error) bool {
	return errors.Is(err, ErrNoWay) || errors.Is(err, errTooBig)
}
