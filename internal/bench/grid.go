package bench

import (
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/tandem-dispatch/tandem/internal/render"
)

// terminal measures text in cells, the same way in every locale.
var terminal = &runewidth.Condition{StrictEmojiNeutral: true}

// cell is one value of a row, under its heading.
type cell struct{ heading, text string }

// writeGrid aligns rows that have the same headings: the first columns, which hold
// names, to the left. It leaves out a column that has nothing in it.
func writeGrid(b *strings.Builder, names int, rows [][]cell) {
	lines := make([]string, 1+len(rows))
	for i, first := range rows[0] {
		texts, width := []string{first.heading}, 0
		for _, row := range rows {
			text := render.Text(row[i].text)
			texts, width = append(texts, text), max(width, terminal.StringWidth(text))
		}
		if width == 0 {
			continue
		}
		fill := terminal.FillLeft
		if i < names {
			fill = terminal.FillRight
		}
		for j, text := range texts {
			lines[j] += "  " + fill(text, max(width, len(first.heading)))
		}
	}
	for _, line := range lines {
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
}
