// Package road asks OSRM and Valhalla for travel times, distances and lines.
package road

import "errors"

// ErrUnavailable is behind every error that a road service is to blame for.
var ErrUnavailable = errors.New("the road service failed")

// Service is one road service, for one mode of travel.
type Service struct{}
