package render

import (
	"slices"
	"strings"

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
func writeGrid(b *strings.Builder, columns []column, rows [][]string) {
	var lines []string
	for i, c := range columns {
		if !slices.ContainsFunc(rows, func(row []string) bool { return row[i] != "" }) {
			continue
		}
		texts := []string{c.heading}
		for _, row := range rows {
			texts = append(texts, Text(row[i]))
		}
		if lines == nil {
			lines = make([]string, len(texts))
		}
		for j, text := range align(texts, c.figures) {
			lines[j] += "  " + text
		}
	}
	for _, line := range lines {
		if line = strings.TrimRight(line, " "); line != "" {
			b.WriteString(line + "\n")
		}
	}
}

// align pads texts, in place, to the width of the widest.
func align(texts []string, right bool) []string {
	width := 0
	for _, text := range texts {
		width = max(width, cells.StringWidth(text))
	}
	for i, text := range texts {
		if right {
			texts[i] = cells.FillLeft(text, width)
		} else {
			texts[i] = cells.FillRight(text, width)
		}
	}
	return texts
}
