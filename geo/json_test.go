package geo_test

import (
	"encoding/json"
	"math"
	"reflect"
	"testing"

	"github.com/tandem-dispatch/tandem/geo"
)

func TestLocationRoundTrip(t *testing.T) {
	for text, want := range map[string]geo.Location{
		`{}`:                          {},
		`{"lat":38.7,"lon":-9.1}`:     geo.LatLon(38.7, -9.1),
		`{"x":0,"y":1e-9}`:            geo.XY(0, 1e-9),
		`{"index":0}`:                 geo.Index(0),
		`{"lat":0,"lon":0,"index":3}`: geo.LatLon(0, 0).WithIndex(3),
		`{"x":1,"y":2,"index":3}`:     geo.XY(1, 2).WithIndex(3),
	} {
		if got, err := json.Marshal(want); err != nil || string(got) != text {
			t.Errorf("wrote %s (%v), want %s", got, err, text)
		}
		var got geo.Location
		if err := json.Unmarshal([]byte(text), &got); err != nil || got != want {
			t.Errorf("read %s as %v (%v), want %v", text, got, err, want)
		}
	}
}

func TestMatrixRoundTrip(t *testing.T) {
	const text = `[[0,1.5],[null,1000000000000000]]`
	want := geo.Matrix{{0, 1.5}, {math.Inf(1), 1e15}}
	if got, err := json.Marshal(want); err != nil || string(got) != text {
		t.Errorf("wrote %s (%v), want %s", got, err, text)
	}
	var got geo.Matrix
	if err := json.Unmarshal([]byte(text), &got); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("read %v (%v), want %v", got, err, want)
	}
}

func TestWhatJSONCannotHoldIsAnError(t *testing.T) {
	for _, v := range []json.Marshaler{geo.Matrix{{math.NaN()}}, geo.Matrix{{math.Inf(-1)}}, geo.XY(math.NaN(), 0)} {
		if got, err := v.MarshalJSON(); err == nil {
			t.Errorf("wrote %v as %s", v, got)
		}
	}
}
