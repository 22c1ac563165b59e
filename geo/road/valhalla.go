package road

import (
	"context"
	"encoding/json"
	"fmt"
	"math"

	"github.com/tandem-dispatch/tandem/geo"
)

type valhalla struct {
	client  *client
	costing string
}

func (valhalla) limits() (side, line int) { return 50, 20 }

type valhallaQuery struct {
	Costing        string             `json:"costing"`
	Locations      []valhallaLocation `json:"locations,omitempty"`
	Sources        []valhallaLocation `json:"sources,omitempty"`
	Targets        []valhallaLocation `json:"targets,omitempty"`
	DirectionsType string             `json:"directions_type,omitempty"`
	Verbose        bool               `json:"verbose"`
}

type valhallaLocation struct {
	Lat float64 `json:"lat"`
	Lon float64 `json:"lon"`
}

func valhallaLocations(points []point) []valhallaLocation {
	locations := make([]valhallaLocation, len(points))
	for i, p := range points {
		locations[i].Lat, locations[i].Lon = p.degrees()
	}
	return locations
}

func askValhalla[Reply any](ctx context.Context, v valhalla, path string, query valhallaQuery) (Reply, error) {
	query.Costing = v.costing
	body, _ := json.Marshal(query) // strings and finite numbers cannot fail
	return call[Reply](ctx, v.client, request{path: path, body: body}, explainValhalla)
}

func (v valhalla) snaps(ctx context.Context, points []point) ([]float64, error) {
	reply, err := askValhalla[[]struct {
		Edges []struct {
			Lat float64 `json:"correlated_lat"`
			Lon float64 `json:"correlated_lon"`
		} `json:"edges"`
	}](ctx, v, "/locate", valhallaQuery{Locations: valhallaLocations(points)})
	if err != nil {
		return nil, err
	}
	if len(reply) != len(points) {
		return nil, errBadReply
	}
	metres := make([]float64, len(points))
	for i, found := range reply {
		metres[i] = math.Inf(1)
		for _, edge := range found.Edges {
			metres[i] = min(metres[i], geo.Distance(points[i].location(), geo.LatLon(edge.Lat, edge.Lon)))
		}
	}
	return metres, nil
}

func (v valhalla) table(ctx context.Context, sources, targets []point) ([][]leg, error) {
	reply, err := askValhalla[struct {
		Table struct {
			Seconds    [][]*float64 `json:"durations"`
			Kilometres [][]*float64 `json:"distances"`
		} `json:"sources_to_targets"`
	}](ctx, v, "/sources_to_targets", valhallaQuery{Sources: valhallaLocations(sources), Targets: valhallaLocations(targets)})
	if err != nil {
		return nil, err
	}
	return readLegs(reply.Table.Seconds, reply.Table.Kilometres, 1000, len(sources), len(targets))
}

func (v valhalla) line(ctx context.Context, points []point) ([]point, error) {
	reply, err := askValhalla[struct {
		Trip struct {
			Legs []struct {
				Shape string `json:"shape"`
			} `json:"legs"`
		} `json:"trip"`
	}](ctx, v, "/route", valhallaQuery{Locations: valhallaLocations(points), DirectionsType: "none"})
	if err != nil {
		return nil, err
	}
	if len(reply.Trip.Legs) != len(points)-1 {
		return nil, errBadReply
	}
	var line []point
	for _, l := range reply.Trip.Legs {
		shape, err := decodePolyline6(l.Shape)
		if err != nil {
			return nil, err
		}
		line = append(line, shape...)
	}
	return line, nil
}

func explainValhalla(body []byte) error {
	var refusal struct {
		Code int `json:"error_code"`
	}
	if json.Unmarshal(body, &refusal) != nil {
		return fmt.Errorf("%w: it answered with status 400", ErrUnavailable)
	}
	const tooMany, tooFar, unconnected, noRoad, noPath = 150, 154, 170, 171, 442
	switch refusal.Code {
	case tooFar:
		return errTooFar
	case unconnected, noRoad, noPath:
		return ErrNoWay
	case tooMany:
		return errTooBig
	}
	return fmt.Errorf("%w: it answered with status 400 and Valhalla's code %d", ErrUnavailable, refusal.Code)
}
