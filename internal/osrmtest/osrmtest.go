// Package osrmtest stands in for OSRM in tests. It holds requests to OSRM's documented
// syntax, limits and errors, on a made-up map:
//
//   - roads cover the square from 10 to 11 degrees in both axes, and a point outside
//     it snaps to its edge, however far that is;
//   - a way runs north or south and then east or west, at 10 m/s, and takes a second
//     longer if it ends further east;
//   - north of latitude 10.9 is an island.
package osrmtest

import (
	"encoding/json"
	"math"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/tandem-dispatch/tandem/geo"
)

const (
	maxURLBytes  = 8 << 10
	maxRouteSize = 500
)

// Server listens on a loopback port until the test ends.
type Server struct {
	URL string
	// MaxTableSize is OSRM's --max-table-size, 100 at first.
	MaxTableSize atomic.Int64
	// Down makes every answer a 503.
	Down atomic.Bool
	// Requests counts what was asked, Cells the cells that were answered, and Refusals the 400s.
	Requests, Cells, Refusals atomic.Int64
}

// Start runs a server.
func Start(t testing.TB) *Server {
	s := &Server{}
	s.MaxTableSize.Store(100)
	server := httptest.NewServer(s)
	t.Cleanup(server.Close)
	s.URL = server.URL
	return s
}

// Leg returns the way between two locations on the same land.
func Leg(from, to geo.Location) (seconds, metres float64) {
	a, b := from.Point(), to.Point()
	decimetres := math.Round((math.Abs(a.Lat()-b.Lat()) + math.Abs(a.Lon()-b.Lon())) * 1e6)
	tenths := math.Round(decimetres / 10)
	if b.Lon() > a.Lon() {
		tenths += 10
	}
	return tenths / 10, decimetres / 10
}

func joined(a, b geo.Location) bool { return (a.Point().Lat() > 10.9) == (b.Point().Lat() > 10.9) }

type reply struct {
	Code         string       `json:"code"`
	Message      string       `json:"message,omitempty"`
	Durations    [][]*float64 `json:"durations,omitempty"`
	Distances    [][]*float64 `json:"distances,omitempty"`
	Destinations []waypoint   `json:"destinations,omitempty"`
	Routes       []route      `json:"routes,omitempty"`
}

type waypoint struct {
	Distance float64 `json:"distance"`
	snapped  geo.Location
}

type route struct {
	Geometry string `json:"geometry"`
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.Requests.Add(1)
	if s.Down.Load() {
		w.WriteHeader(http.StatusServiceUnavailable)
		return
	}
	answer := s.answer(r)
	if answer.Code != "Ok" {
		s.Refusals.Add(1)
		answer.Message = "cannot answer " + r.RequestURI
		w.WriteHeader(http.StatusBadRequest)
	}
	_ = json.NewEncoder(w).Encode(answer) // the client may have left
}

func (s *Server) answer(r *http.Request) reply {
	parts := strings.Split(r.URL.Path, "/")
	if r.Method != http.MethodGet || len(parts) != 5 || len(r.RequestURI) > maxURLBytes {
		return reply{Code: "InvalidUrl"}
	}
	if parts[2] != "v1" {
		return reply{Code: "InvalidVersion"}
	}
	options := map[string]string{}
	for option := range strings.SplitSeq(r.URL.RawQuery, "&") { // net/url refuses semicolons
		name, value, _ := strings.Cut(option, "=")
		switch name {
		case "annotations", "sources", "destinations", "generate_hints", "overview", "geometries", "continue_straight":
			options[name] = value
		default:
			return reply{Code: "InvalidQuery"}
		}
	}
	waypoints, ok := snap(parts[4])
	switch {
	case !ok:
		return reply{Code: "InvalidValue"}
	case len(waypoints) < 2:
		return reply{Code: "InvalidOptions"}
	case parts[1] == "table":
		return s.table(waypoints, options)
	case parts[1] == "route":
		return line(waypoints, options)
	}
	return reply{Code: "InvalidService"}
}

func snap(coordinates string) (waypoints []waypoint, ok bool) {
	for text := range strings.SplitSeq(coordinates, ";") {
		lonText, latText, _ := strings.Cut(text, ",")
		lon, lonErr := strconv.ParseFloat(lonText, 64)
		lat, latErr := strconv.ParseFloat(latText, 64)
		if lonErr != nil || latErr != nil || math.Abs(lon) > 180 || math.Abs(lat) > 90 {
			return nil, false
		}
		snapped := geo.LatLon(min(max(lat, 10), 11), min(max(lon, 10), 11))
		waypoints = append(waypoints, waypoint{geo.Distance(geo.LatLon(lat, lon), snapped), snapped})
	}
	return waypoints, true
}

func (s *Server) table(waypoints []waypoint, options map[string]string) reply {
	sources, targets := choose(waypoints, options["sources"]), choose(waypoints, options["destinations"])
	cells := int64(len(sources) * len(targets))
	if cells == 0 {
		return reply{Code: "InvalidOptions"}
	}
	if side := s.MaxTableSize.Load(); cells > side*side {
		return reply{Code: "TooBig"}
	}
	s.Cells.Add(cells)
	table := reply{Code: "Ok", Destinations: targets}
	for _, from := range sources {
		durations, distances := make([]*float64, len(targets)), make([]*float64, len(targets))
		for j, to := range targets {
			if joined(from.snapped, to.snapped) {
				seconds, metres := Leg(from.snapped, to.snapped)
				durations[j], distances[j] = &seconds, &metres
			}
		}
		table.Durations = append(table.Durations, durations)
		if strings.Contains(options["annotations"], "distance") {
			table.Distances = append(table.Distances, distances)
		}
	}
	return table
}

// choose returns nothing if an index is bad.
func choose(waypoints []waypoint, indices string) (chosen []waypoint) {
	if indices == "" || indices == "all" {
		return waypoints
	}
	for text := range strings.SplitSeq(indices, ";") {
		i, err := strconv.Atoi(text)
		if err != nil || i < 0 || i >= len(waypoints) {
			return nil
		}
		chosen = append(chosen, waypoints[i])
	}
	return chosen
}

func line(waypoints []waypoint, options map[string]string) reply {
	if len(waypoints) > maxRouteSize {
		return reply{Code: "TooBig"}
	}
	scale := 1e5
	if options["geometries"] == "polyline6" {
		scale = 1e6
	}
	var text []byte
	var last [2]int
	add := func(degrees ...float64) {
		for axis, d := range degrees {
			value := int(math.Round(d * scale))
			bits := 2 * (value - last[axis])
			if bits < 0 {
				bits = ^bits
			}
			for last[axis] = value; bits >= 32; bits /= 32 {
				text = append(text, byte(95+bits%32))
			}
			text = append(text, byte(63+bits))
		}
	}
	from := waypoints[0].snapped
	for _, w := range waypoints {
		if !joined(from, w.snapped) {
			return reply{Code: "NoRoute"}
		}
		add(w.snapped.Point().Lat(), from.Point().Lon())
		add(w.snapped.Point().Lat(), w.snapped.Point().Lon())
		from = w.snapped
	}
	return reply{Code: "Ok", Routes: []route{{string(text)}}}
}
