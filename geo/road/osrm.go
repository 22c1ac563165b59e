package road

import (
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
)

type osrm struct {
	client  *client
	profile string
}

// OSRM takes 500 points in a route, but 200 keep the URL within the 8 KiB of most proxies.
func (osrm) limits() (side, line int) { return 100, 200 }

type osrmTable struct {
	Durations    [][]*float64 `json:"durations"`
	Distances    [][]*float64 `json:"distances"`
	Destinations []struct {
		Distance float64 `json:"distance"`
	} `json:"destinations"`
}

// snaps reads the waypoints of a table of one row, as /nearest takes one point at a time.
func (o osrm) snaps(ctx context.Context, points []point) ([]float64, error) {
	reply, err := o.askTable(ctx, points[:1], points)
	if err != nil {
		return nil, err
	}
	if len(reply.Destinations) != len(points) {
		return nil, errBadReply
	}
	metres := make([]float64, len(points))
	for i, waypoint := range reply.Destinations {
		metres[i] = waypoint.Distance
	}
	return metres, nil
}

func (o osrm) table(ctx context.Context, sources, targets []point) ([][]leg, error) {
	reply, err := o.askTable(ctx, sources, targets)
	if err != nil {
		return nil, err
	}
	return readLegs(reply.Durations, reply.Distances, 1, len(sources), len(targets))
}

func (o osrm) askTable(ctx context.Context, sources, targets []point) (osrmTable, error) {
	n := len(sources)
	return call[osrmTable](ctx, o.client, request{
		path: "/table/v1/" + o.profile + "/" + osrmCoordinates(sources) + ";" + osrmCoordinates(targets),
		query: "annotations=duration,distance&generate_hints=false&sources=" + osrmIndices(0, n) +
			"&destinations=" + osrmIndices(n, n+len(targets)),
	}, explainOSRM)
}

func (o osrm) line(ctx context.Context, points []point) ([]point, error) {
	reply, err := call[struct {
		Routes []struct {
			Geometry string `json:"geometry"`
		} `json:"routes"`
	}](ctx, o.client, request{
		path: "/route/v1/" + o.profile + "/" + osrmCoordinates(points),
		// A table lets a vehicle turn round at a stop, so its line must too.
		query: "overview=full&geometries=polyline6&continue_straight=false&generate_hints=false",
	}, explainOSRM)
	if err != nil {
		return nil, err
	}
	if len(reply.Routes) == 0 {
		return nil, errBadReply
	}
	return decodePolyline6(reply.Routes[0].Geometry)
}

// explainOSRM leaves out the reply's message, which may quote the URL.
func explainOSRM(body []byte) error {
	var refusal struct {
		Code string `json:"code"`
	}
	if json.Unmarshal(body, &refusal) != nil {
		return fmt.Errorf("%w: it answered with status 400", ErrUnavailable)
	}
	switch refusal.Code {
	case "NoSegment", "NoTable", "NoRoute":
		return ErrNoWay
	case "TooBig":
		return errTooBig
	}
	return fmt.Errorf("%w: it answered with status 400 and OSRM's code %.20q", ErrUnavailable, refusal.Code)
}

func osrmCoordinates(points []point) string {
	texts := make([]string, len(points))
	for i, p := range points {
		lat, lon := p.degrees()
		texts[i] = fmt.Sprintf("%.6f,%.6f", lon, lat)
	}
	return strings.Join(texts, ";")
}

func osrmIndices(from, to int) string {
	texts := make([]string, to-from)
	for i := range texts {
		texts[i] = strconv.Itoa(from + i)
	}
	return strings.Join(texts, ";")
}
