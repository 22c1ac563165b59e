package plot

import (
	"fmt"
	"strings"
)

// colour has a value for each kind of page.
type colour struct{ name, light, dark string }

var (
	paper = colour{"paper", "#ffffff", "#0d1117"}
	ink   = colour{"ink", "#1f2328", "#e6edf3"}
	muted = colour{"muted", "#59636e", "#9198a1"}
	grid  = colour{"grid", "#e1e5ea", "#2a313c"}

	palette = []colour{
		{"blue", "#0072b2", "#56b4e9"},
		{"orange", "#d55e00", "#ff9248"},
		{"green", "#00875f", "#3fcf9a"},
		{"pink", "#b8478a", "#f09ac8"},
		{"gold", "#9a7b00", "#f0e442"},
		{"violet", "#6f42c1", "#b392f0"},
		{"grey", "#4d555e", "#c2c9d1"},
	}
)

// markers are outlines around 0,0. They tell lines apart where colour cannot.
var markers = []string{
	"M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z",
	"M-3.5-3.5h7v7h-7z",
	"M0-5L5 0 0 5-5 0z",
	"M0-5L4.5 3.5h-9z",
}

var dashes = []string{"none", "7 4", "2 3"}

// pen is how one series is drawn.
type pen struct {
	colour       colour
	marker, dash string
}

func penFor(series int) pen {
	return pen{palette[series%len(palette)], markers[series%len(markers)], dashes[series/len(palette)%len(dashes)]}
}

// paint returns the attributes of an element. They hold the light colours, so that
// a viewer that ignores style sheets still shows a whole chart.
func paint(fill, stroke *colour) string {
	fillValue, strokeValue := "none", "none"
	var classes []string
	if fill != nil {
		fillValue, classes = fill.light, append(classes, "fill-"+fill.name)
	}
	if stroke != nil {
		strokeValue, classes = stroke.light, append(classes, "stroke-"+stroke.name)
	}
	return fmt.Sprintf(`class="%s" fill="%s" stroke="%s"`, strings.Join(classes, " "), fillValue, strokeValue)
}

// darkStyle returns the style sheet that repaints a chart for a dark page.
func darkStyle() string {
	var b strings.Builder
	b.WriteString("@media (prefers-color-scheme: dark) {\n")
	for _, c := range append([]colour{paper, ink, muted, grid}, palette...) {
		fmt.Fprintf(&b, ".fill-%[1]s{fill:%[2]s} .stroke-%[1]s{stroke:%[2]s}\n", c.name, c.dark)
	}
	return b.String() + "}"
}
