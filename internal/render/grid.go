package render

import (
	"bytes"
	"slices"

	"github.com/mattn/go-runewidth"
)

// cells measures text in terminal cells. The package's own functions would follow
// the locale, and so give one plan two layouts.
var cells = &runewidth.Condition{StrictEmojiNeutral: true}

type column struct {
	heading string
	// figures are aligned to the right.
	figures bool
}

// writeGrid writes rows as aligned, indented columns of safe text. It leaves out a
// column that has nothing in it, and the headings if there are none.
func writeGrid(b *bytes.Buffer, columns []column, rows [][]string) {
	headings, widths := make([]string, len(columns)), make([]int, len(columns))
	for i, c := range columns {
		if !slices.ContainsFunc(rows, func(row []string) bool { return row[i] != "" }) {
			widths[i] = leftOut
			continue
		}
		headings[i], widths[i] = c.heading, len(c.heading)
		for _, row := range rows {
			_, width := measure(row[i])
			widths[i] = max(widths[i], width)
		}
	}
	writeRow(b, columns, widths, headings)
	for _, row := range rows {
		writeRow(b, columns, widths, row)
	}
}

// leftOut is the width of a column that is not written.
const leftOut = -1

func writeRow(b *bytes.Buffer, columns []column, widths []int, row []string) {
	line := b.AvailableBuffer()
	for i, c := range columns {
		if widths[i] == leftOut {
			continue
		}
		text, width := measure(row[i])
		if line = pad(line, 2); c.figures {
			line = append(pad(line, widths[i]-width), text...)
		} else {
			line = pad(append(line, text...), widths[i]-width)
		}
	}
	if line = bytes.TrimRight(line, " "); len(line) > 0 {
		b.Write(append(line, '\n'))
	}
}

func pad(line []byte, spaces int) []byte {
	for range spaces {
		line = append(line, ' ')
	}
	return line
}

// measure returns s as safe text, and the cells that this takes.
func measure(s string) (text string, width int) {
	if isPlain(s) { // finding graphemes would take most of a table's time
		return s, len(s)
	}
	text = Text(s)
	return text, cells.StringWidth(text)
}
