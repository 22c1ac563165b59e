package dispatch

import (
	"math"
	"strconv"
)

// parseNumber reads a valid JSON number, and reports whether a float64 can hold it.
func parseNumber(text []byte) (float64, bool) {
	if x, ok := shortDecimal(text); ok {
		return x, true
	}
	x, err := strconv.ParseFloat(string(text), 64)
	return x, err == nil
}

// shortDecimal reads the numbers that fill matrices, such as 734.2, faster than
// strconv and to the same bits: 15 digits and their power of ten are both exact
// in a float64, so the division is the only rounding.
func shortDecimal(text []byte) (float64, bool) {
	if len(text) > 15 {
		return 0, false
	}
	digits, decimals := int64(0), 0
	for i, c := range text {
		switch {
		case c >= '0' && c <= '9':
			digits = 10*digits + int64(c-'0')
		case c == '.':
			decimals = len(text) - 1 - i
		default:
			return 0, false
		}
	}
	return float64(digits) / math.Pow10(decimals), true
}
