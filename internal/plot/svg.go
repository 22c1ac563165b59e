package plot

import (
	"fmt"
	"strings"
)

// The layout, in pixels. The chart grows around its field to fit its text.
const (
	fieldWidth, fieldHeight = 560, 340
	fieldTop                = 52
	margin                  = 16
	lineHeight              = 20
	// sampleWidth is the length of a line in the legend.
	sampleWidth = 28
)

// maxMarkers is the most points of a line that are each marked. More would hide it.
const maxMarkers = 40

// SVG returns the chart as a file that needs no other, and has no script.
func (c Chart) SVG() []byte {
	x, y := c.scales()
	legendLeft := x.to + 1.5*margin
	notesTop := y.from + 3.5*lineHeight
	width := max(legendLeft, x.from+1.4*textWidth(c.Title))
	for _, s := range c.Series {
		width = max(width, legendLeft+sampleWidth+margin/2+textWidth(s.Name))
	}
	for _, note := range c.Notes {
		width = max(width, x.from+textWidth(note))
	}
	height := max(notesTop+lineHeight*float64(len(c.Notes)-1), fieldTop+lineHeight*float64(len(c.Series)))

	var out canvas
	out.element(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0[1]f" height="%.0[2]f" viewBox="0 0 %.0[1]f %.0[2]f"`+
		` role="img" font-family="system-ui, sans-serif" font-size="13">`, width+margin, height+margin)
	out.element(`<title>%s</title>`, escape(c.Title))
	out.element("<style>\n%s\n</style>", darkStyle())
	out.element(`<rect width="100%%" height="100%%" %s/>`, paint(&paper, nil))
	out.element(`<text x="%.1f" y="30" font-size="16" font-weight="600" %s>%s</text>`, x.from, paint(&ink, nil), escape(c.Title))
	drawAxes(&out, x, y)
	for i, s := range c.Series {
		drawSeries(&out, s, penFor(i), x, y)
		drawLegendEntry(&out, s.Name, penFor(i), legendLeft, fieldTop+lineHeight*(float64(i)+0.5))
	}
	for i, note := range c.Notes {
		out.text(x.from, notesTop+lineHeight*float64(i), start, muted, note)
	}
	out.element(`</svg>`)
	return out.Bytes()
}

// scales fits the axes to the points, and places the field beside the labels of Y.
func (c Chart) scales() (x, y scale) {
	var xs, ys []float64
	for _, s := range c.Series {
		for _, p := range s.Points {
			if c.X.holds(p.X) {
				xs = append(xs, p.X)
			}
			if c.X.holds(p.X) && c.Y.holds(p.Y) {
				ys = append(ys, p.Y)
			}
		}
	}
	x, y = newScale(c.X, xs), newScale(c.Y, ys)
	labels := 0.0
	for _, tick := range y.ticks {
		labels = max(labels, textWidth(y.format(tick)))
	}
	x.from = 2*margin + lineHeight + labels
	x.to = x.from + fieldWidth
	y.from, y.to = fieldTop+fieldHeight, fieldTop
	return x, y
}

func drawAxes(out *canvas, x, y scale) {
	for _, tick := range x.ticks {
		out.rule(x.at(tick), y.from, x.at(tick), y.to, grid)
		out.text(x.at(tick), y.from+lineHeight, middle, muted, x.format(tick))
	}
	for _, tick := range y.ticks {
		stroke := grid
		if tick == 0 {
			stroke = muted
		}
		out.rule(x.from, y.at(tick), x.to, y.at(tick), stroke)
		out.text(x.from-margin/2, y.at(tick)+4, end, muted, y.format(tick))
	}
	out.text((x.from+x.to)/2, y.from+2.2*lineHeight, middle, ink, x.Label)
	out.element(`<g transform="rotate(-90)">`)
	out.text(-(y.from+y.to)/2, margin+lineHeight/2, middle, ink, y.Label)
	out.element(`</g>`)
}

func drawSeries(out *canvas, s Series, p pen, x, y scale) {
	var path strings.Builder
	var shown []Point
	command := 'M'
	for _, point := range s.Points {
		if !x.holds(point.X) || !y.holds(point.Y) {
			command = 'M'
			continue
		}
		fmt.Fprintf(&path, "%c%.1f %.1f", command, x.at(point.X), y.at(point.Y))
		command, shown = 'L', append(shown, point)
	}
	out.line(path.String(), p)
	for _, point := range shown {
		if point.Hollow || len(shown) <= maxMarkers {
			tip := fmt.Sprintf("%s: %s at %s", s.Name, y.format(point.Y), x.format(point.X))
			out.marker(x.at(point.X), y.at(point.Y), p, point.Hollow, tip)
		}
	}
}

func drawLegendEntry(out *canvas, name string, p pen, x, y float64) {
	out.line(fmt.Sprintf("M%.1f %.1fh%d", x, y, sampleWidth), p)
	out.marker(x+sampleWidth/2, y, p, false, name)
	out.text(x+sampleWidth+margin/2, y+4, start, ink, name)
}
