package road

import "slices"

// tile is a part of a table to fetch, as indices of its points.
type tile struct{ sources, targets []int }

// tilesFor covers the cells that are missing from a square table. Rows that miss the
// same cells are fetched together, so a new point costs its row and its column.
func tilesFor(missing [][]bool, side int) []tile {
	var blocks []tile
	blockOf := map[string]int{}
	var whole tile
	for i, row := range missing {
		whole.sources = append(whole.sources, i)
		pattern := make([]byte, len(row))
		var targets []int
		for j, lacks := range row {
			if lacks {
				pattern[j], targets = 1, append(targets, j)
			}
		}
		b, ok := blockOf[string(pattern)]
		if !ok {
			b, blockOf[string(pattern)] = len(blocks), len(blocks)
			blocks = append(blocks, tile{targets: targets})
		}
		blocks[b].sources = append(blocks[b].sources, i)
	}
	whole.targets = whole.sources

	var tiles []tile
	for _, b := range blocks {
		tiles = append(tiles, b.cut(side)...)
	}
	// Where what is known is a patchwork of many problems, starting afresh is cheaper.
	const slack = 8
	if afresh := whole.cut(side); len(tiles) > 2*len(afresh)+slack {
		return afresh
	}
	return tiles
}

func (t tile) cut(side int) []tile {
	var tiles []tile
	for sources := range slices.Chunk(t.sources, side) {
		for targets := range slices.Chunk(t.targets, side) {
			tiles = append(tiles, tile{sources, targets})
		}
	}
	return tiles
}

// halves splits the longer side.
func (t tile) halves() (tile, tile) {
	if half := len(t.sources) / 2; len(t.sources) > len(t.targets) {
		return tile{t.sources[:half], t.targets}, tile{t.sources[half:], t.targets}
	}
	half := len(t.targets) / 2
	return tile{t.sources, t.targets[:half]}, tile{t.sources, t.targets[half:]}
}
