// Package plot draws line charts as SVG that reads well on a light or a dark page.
//
// It stands in for a plotting library, whose fonts would add megabytes to the
// executable and whose start-up would count against every time limit.
package plot

// Chart is some lines over two axes. Any text in it is safe to take from a user.
type Chart struct {
	Title  string
	X, Y   Axis
	Series []Series
	// Notes go below the chart, a short line each.
	Notes []string
}

// Axis is one direction of a chart. Its range follows the points.
type Axis struct {
	Label string
	// Log spaces it by powers of ten, which leaves out points that are not above 0.
	Log bool
	// Zero keeps 0 within the range of an axis that is not Log.
	Zero bool
	// Format writes a value. Nil writes the bare number.
	Format func(float64) string
}

// Series is one line, with its entry in the legend.
type Series struct {
	Name string
	// Points are joined in their order. The line breaks at one that is not finite.
	Points []Point
}

// Point is a place on a line.
type Point struct {
	X, Y float64
	// Hollow sets the point apart, for a reason that a note should give.
	Hollow bool
}
