package road

import (
	"slices"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/geo"
)

func TestPolyline(t *testing.T) {
	const text = "_p~iF~ps|U_ulLnnqC_mqNvxq`@" // the example in the format's definition
	if got := Polyline([]geo.Location{geo.LatLon(38.5, -120.2), geo.LatLon(40.7, -120.95), geo.LatLon(43.252, -126.453)}); got != text {
		t.Errorf("encoded as %s", got)
	}
	want := []point{pointAt(3.85, -12.02), pointAt(4.07, -12.095), pointAt(4.3252, -12.6453)}
	if got, err := decodePolyline6(text); err != nil || !slices.Equal(got, want) {
		t.Errorf("decoded as %v (%v)", got, err)
	}
	for _, bad := range []string{"", "?", "??_", "? ", "~~~~~~~~~~??"} {
		if _, err := decodePolyline6(bad); err == nil {
			t.Errorf("decoded %q", bad)
		}
	}
}

func TestBadCellsAreNoWay(t *testing.T) {
	for i, cell := range [][2]*float64{{nil, new(1.0)}, {new(1.0), nil}, {new(-1.0), new(1.0)}, {new(1.0), new(-0.1)}, {new(1e300), new(1.0)}} {
		if got := newLeg(cell[0], cell[1], 1); got != noWay {
			t.Errorf("cell %d = %v", i, got)
		}
	}
}

func TestCacheIsBoundedAndExpires(t *testing.T) {
	c, now := newCache[int, int](10), time.Now()
	for key := range 100 {
		c.put(key, -key, now)
	}
	for key := range 100 {
		if value, ok := c.get(key, now.Add(lifetime-1)); ok != (key >= 90) || ok && value != -key {
			t.Errorf("get(%d) = %d, %v", key, value, ok)
		}
		if _, ok := c.get(key, now.Add(lifetime)); ok {
			t.Errorf("%d has not expired", key)
		}
	}
}

func TestAPatchworkIsFetchedAfresh(t *testing.T) {
	missing := square[bool](60)
	for i := range missing {
		missing[i][i] = true
	}
	if tiles := tilesFor(missing, 50); len(tiles) != 4 {
		t.Errorf("got %d tiles, want 4", len(tiles))
	}
}
