package format

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// parseNumber reads a finite decimal number. Left to itself, strconv would also
// take "NaN", "Inf" and hexadecimal.
func parseNumber(s string) (float64, bool) {
	x, err := strconv.ParseFloat(s, 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) || strings.ContainsAny(s, "xX_") {
		return 0, false
	}
	return x, true
}

// axis is latitude or longitude.
type axis struct {
	name  string
	limit float64
}

var (
	latitude  = axis{"latitude", 90}
	longitude = axis{"longitude", 180}
)

// fault says what is wrong with so many degrees, if anything is.
func (a axis) fault(degrees float64) string {
	if math.Abs(degrees) <= a.limit {
		return ""
	}
	return fmt.Sprintf("%s %g is outside -%g to %g", a.name, degrees, a.limit, a.limit)
}
