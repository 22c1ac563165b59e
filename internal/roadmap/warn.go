package roadmap

import (
	"math"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo/road"
)

// badPlaces names the places that leave a ride unreachable, or a vehicle stuck.
func badPlaces(t *road.Table, ps *places, profile string) []dispatch.Finding {
	var warnings []dispatch.Finding
	for i, at := range ps.paths {
		others, waysIn, waysOut := 0, 0, 0
		for j := range ps.paths {
			if j == i || t.OffRoad[j] {
				continue
			}
			others++
			if !math.IsInf(t.Durations[j][i], 1) {
				waysIn++
			}
			if !math.IsInf(t.Durations[i][j], 1) {
				waysOut++
			}
		}
		switch {
		case t.OffRoad[i]:
			warnings = append(warnings, finding(at.String(), "is too far from any road for %s; is it off the map, or are lat and lon swapped?", describe(profile)))
		case others > 0 && waysIn == 0:
			warnings = append(warnings, finding(at.String(), "has no way to it from the other locations, for %s", describe(profile)))
		case others > 0 && waysOut == 0:
			warnings = append(warnings, finding(at.String(), "has no way from it to the other locations, for %s", describe(profile)))
		}
	}
	return warnings
}
