package dispatch

import (
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// nearest returns the known key that the caller most likely meant, if any is likely.
func nearest(name string, known []string) (string, bool) {
	name = strings.ToLower(clip(name))
	var best string
	var bestRank []int
	for _, k := range known {
		if rank, likely := resemblance(name, k); likely && (best == "" || slices.Compare(rank, bestRank) < 0) {
			best, bestRank = k, rank
		}
	}
	return best, best != ""
}

// resemblance ranks key as a reading of name, lowest first. Best is one of the name's
// own words (start_location), then the fewest edits, then the fewest letters that
// the name lacks (lng is lon, not lat).
func resemblance(name, key string) (rank []int, likely bool) {
	foreign, lacking := 1, 0
	if slices.Contains(strings.Split(name, "_"), key) {
		foreign = 0
	}
	for _, letter := range key {
		if !strings.ContainsRune(name, letter) {
			lacking++
		}
	}
	edits := levenshtein.ComputeDistance(name, key)

	shortened := min(len(name), len(key)) >= 3 && (strings.HasPrefix(name, key) || strings.HasPrefix(key, name))
	misspelt := 3*edits <= max(len(name), len(key)) || edits == 2 && lacking <= 1 && strings.HasPrefix(name, key[:1])
	return []int{foreign, edits, lacking}, foreign == 0 || shortened || misspelt
}
