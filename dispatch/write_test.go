package dispatch_test

import (
	"bytes"
	"encoding/json"
	"math"
	"reflect"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// fill sets every field, so that the writer cannot overlook one that is added later.
func fill(v reflect.Value, number float64, at dispatch.Time, where geo.Location) {
	switch v.Interface().(type) {
	case dispatch.Time:
		v.Set(reflect.ValueOf(at))
		return
	case geo.Location:
		v.Set(reflect.ValueOf(where))
		return
	case json.RawMessage:
		v.SetBytes([]byte(` {"a": [1.0, {}], "a": "<b>"} `))
		return
	}
	switch v.Kind() {
	case reflect.Struct:
		for _, field := range v.Fields() {
			fill(field, number, at, where)
		}
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		fill(v.Index(0), number, at, where)
		if routes, ok := v.Interface().([]dispatch.Route); ok {
			routes[1].Stops = []dispatch.PlannedStop{}
		}
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fill(v.Elem(), number, at, where)
	case reflect.Map:
		v.Set(reflect.MakeMap(v.Type()))
	case reflect.String:
		v.SetString("é \"<&>\" \\ \n\x01")
	case reflect.Float64:
		v.SetFloat(number)
	case reflect.Bool:
		v.SetBool(true)
	default:
		v.SetInt(7)
	}
}

func TestAPlanIsWrittenAsItsTagsSay(t *testing.T) {
	type withoutMethods dispatch.Plan
	date := dispatch.Date(time.Date(2026, 3, 2, 8, 0, 0, 0, time.FixedZone("", -5*3600)))
	for _, c := range []struct {
		number float64
		at     dispatch.Time
		where  geo.Location
	}{
		{3, date, geo.LatLon(38.7, -9.2)},
		{0, date.Add(0.05), geo.XY(0, 1e-9).WithIndex(2)},
		{1e21, dispatch.Seconds(-0.25), geo.Index(0)},
		{-1e-7, dispatch.Seconds(1e15), geo.Location{}},
	} {
		var p plan
		fill(reflect.ValueOf(&p).Elem(), c.number, c.at, c.where)
		for _, indent := range []string{"", "  "} {
			var want bytes.Buffer
			encoder := json.NewEncoder(&want)
			encoder.SetEscapeHTML(false)
			encoder.SetIndent("", indent)
			if err := encoder.Encode(withoutMethods(p)); err != nil {
				t.Fatal(err)
			}
			if got, err := p.AppendJSON(nil, indent); err != nil || string(got)+"\n" != want.String() {
				t.Errorf("got\n%s (%v), want\n%s", got, err, &want)
			}
		}
	}
}

func TestAPlanThatJSONCannotHoldIsAnError(t *testing.T) {
	for name, p := range map[string]plan{
		"distance": {Routes: []dispatch.Route{{Distance: math.Inf(1)}}},
		"cost":     {Summary: dispatch.Summary{Cost: math.NaN()}},
		"metadata": {Unassigned: []dispatch.Unassigned{{Metadata: []byte("{")}}},
	} {
		if text, err := p.AppendJSON(nil, ""); err == nil {
			t.Errorf("%s: got %s", name, text)
		}
	}
}

func BenchmarkAppendJSON(b *testing.B) {
	p, served := city()
	at := p.Rides[0].Pickup.Windows[0].From.Add(0.25)
	for _, route := range served.Routes {
		for i := range route.Stops {
			s := &route.Stops[i]
			s.Location, s.Load, s.Arrival, s.Start, s.Departure = p.Rides[i].Pickup.Location, dispatch.Load{2}, &at, &at, &at
		}
	}
	for b.Loop() {
		if _, err := served.AppendJSON(nil, ""); err != nil {
			b.Fatal(err)
		}
	}
}
