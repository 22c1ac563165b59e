package plot

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/tandem-dispatch/tandem/internal/render"
)

// cellWidth is a generous width for a character, as the viewer chooses the font.
const cellWidth = 7.5

// cells measures text the same way in every locale.
var cells = &runewidth.Condition{StrictEmojiNeutral: true}

// anchor is the part of a text that lies at its position.
type anchor string

const (
	start  anchor = "start"
	middle anchor = "middle"
	end    anchor = "end"
)

// canvas collects the elements of an SVG file.
type canvas struct{ bytes.Buffer }

func (c *canvas) element(format string, args ...any) { fmt.Fprintf(c, format+"\n", args...) }

func (c *canvas) text(x, y float64, at anchor, fill colour, s string) {
	c.element(`<text x="%.1f" y="%.1f" text-anchor="%s" %s>%s</text>`, x, y, at, paint(&fill, nil), escape(s))
}

func (c *canvas) rule(x1, y1, x2, y2 float64, stroke colour) {
	c.element(`<path d="M%.1f %.1fL%.1f %.1f" %s/>`, x1, y1, x2, y2, paint(nil, &stroke))
}

func (c *canvas) line(path string, p pen) {
	c.element(`<path d="%s" %s stroke-width="2" stroke-linejoin="round" stroke-dasharray="%s"/>`, path, paint(nil, &p.colour), p.dash)
}

// marker draws a point, which shows tip under the pointer.
func (c *canvas) marker(x, y float64, p pen, hollow bool, tip string) {
	fill := p.colour
	if hollow {
		fill = paper
	}
	c.element(`<path transform="translate(%.1f %.1f)" d="%s" %s stroke-width="1.5"><title>%s</title></path>`,
		x, y, p.marker, paint(&fill, &p.colour), escape(tip))
}

func escape(s string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(render.Text(s))) // a Builder cannot fail
	return b.String()
}

func textWidth(s string) float64 { return cellWidth * float64(cells.StringWidth(render.Text(s))) }
