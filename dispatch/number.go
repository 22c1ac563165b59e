package dispatch

import (
	"math"
	"strconv"
)

// parseNumber reads a valid JSON number, and reports whether a float64 can hold it.
func parseNumber(text []byte) (float64, bool) {
	if x, n := shortPrefix(text); n == len(text) {
		return x, true
	}
	x, err := strconv.ParseFloat(string(text), 64)
	return x, err == nil
}

// shortPrefix reads the numbers that fill matrices, such as 734.2, faster than
// strconv and to the same bits: 15 digits and their power of ten are both exact
// in a float64, so the division is the only rounding. It returns the bytes that it took.
func shortPrefix(text []byte) (x float64, n int) {
	digits, point := int64(0), -1
	for end := min(len(text), 15); n < end; n++ {
		if c := text[n]; c-'0' <= 9 {
			digits = 10*digits + int64(c-'0')
		} else if c == '.' {
			point = n
		} else {
			break
		}
	}
	if point < 0 {
		return float64(digits), n
	}
	return float64(digits) / math.Pow10(n-1-point), n
}
