package plot

import (
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// drawing is the parts of an SVG file that the tests look at.
type drawing struct {
	Texts []string `xml:"text"`
	Paths []struct {
		D    string `xml:"d,attr"`
		Fill string `xml:"fill,attr"`
		Dash string `xml:"stroke-dasharray,attr"`
		Tip  string `xml:"title"`
	} `xml:"path"`
}

func draw(t *testing.T, c Chart) drawing {
	t.Helper()
	svg := c.SVG()
	var d drawing
	if err := xml.Unmarshal(svg, &d); err != nil {
		t.Fatalf("%v in\n%s", err, svg)
	}
	if text := string(svg); strings.Contains(text, "NaN") || strings.Contains(text, "Inf") {
		t.Fatalf("a coordinate is not finite:\n%s", svg)
	}
	return d
}

func TestTicks(t *testing.T) {
	for _, test := range []struct {
		axis         Axis
		values, want []float64
	}{
		{Axis{Zero: true}, []float64{0.31, 0.55}, []float64{0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6}},
		{Axis{}, []float64{-3, 7}, []float64{-4, -2, 0, 2, 4, 6, 8}},
		{Axis{Zero: true}, []float64{0}, []float64{0, 0.2, 0.4, 0.6, 0.8, 1}},
		{Axis{Log: true}, []float64{30, 1000}, []float64{30, 100, 300, 1000}},
		{Axis{Log: true}, []float64{10}, []float64{5, 10, 20}},
		{Axis{Log: true}, []float64{1, 1e12}, []float64{10, 1e3, 1e5, 1e7, 1e9, 1e11}},
	} {
		if diff := cmp.Diff(test.want, newScale(test.axis, test.values).ticks); diff != "" {
			t.Errorf("%v: %s", test.values, diff)
		}
	}
}

func TestLogAxisSpacesDecadesEvenly(t *testing.T) {
	s := newScale(Axis{Log: true}, []float64{1, 100})
	s.to = 500
	if a, b := s.at(10)-s.at(1), s.at(100)-s.at(10); a <= 0 || math.Abs(a-b) > 1e-9 {
		t.Errorf("the decades are %v and %v wide", a, b)
	}
}

func TestNamesStayText(t *testing.T) {
	d := draw(t, Chart{Title: "<b>", Series: []Series{{Name: "</text><a & \x1b\xff", Points: []Point{{X: 1, Y: 1}}}}})
	for _, want := range []string{"<b>", `</text><a & \x1b\xff`} {
		if !slices.Contains(d.Texts, want) {
			t.Errorf("no text %q among %q", want, d.Texts)
		}
	}
}

func TestLineBreaksAtAMissingPoint(t *testing.T) {
	points := []Point{{X: 0, Y: 9}, {X: 1, Y: 3}, {X: 2, Y: 2}, {X: 3, Y: math.NaN()}, {X: 4, Y: 1, Hollow: true}}
	var lines, marked []string
	for _, p := range draw(t, Chart{X: Axis{Log: true}, Series: []Series{{Name: "a", Points: points}}}).Paths {
		if p.Dash != "" {
			lines = append(lines, p.D)
		} else if strings.HasPrefix(p.Tip, "a: ") {
			marked = append(marked, p.Tip+" "+p.Fill)
		}
	}
	if strings.Count(lines[0], "M") != 2 || strings.Count(lines[0], "L") != 1 {
		t.Errorf("the line is %q, want two points joined and one apart", lines[0])
	}
	want := []string{"a: 3 at 1 " + palette[0].light, "a: 2 at 2 " + palette[0].light, "a: 1 at 4 " + paper.light}
	if diff := cmp.Diff(want, marked); diff != "" {
		t.Error(diff)
	}
}

func TestChartsWithNothingToShow(t *testing.T) {
	draw(t, Chart{})
	draw(t, Chart{X: Axis{Log: true}, Y: Axis{Log: true}, Series: []Series{{}, {Points: []Point{{X: math.Inf(1)}}}}})
}

func TestManySeriesGetTheirOwnPens(t *testing.T) {
	seen := map[pen]bool{}
	for i := range 40 {
		if seen[penFor(i)] {
			t.Fatalf("series %d looks like an earlier one", i)
		}
		seen[penFor(i)] = true
	}
}
