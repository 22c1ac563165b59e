package bench

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// percent writes a gap with its sign, or nothing if there is none.
func percent(gap *float64) string {
	switch {
	case gap == nil:
		return ""
	case math.Abs(*gap) < 0.005: // published costs are rounded, and -0.00% is no record
		return "0.00%"
	}
	return fmt.Sprintf("%+.2f%%", *gap)
}

// amount writes a cost to two decimals, or to five digits if it is as small as on the unit square.
func amount(x *float64) string {
	switch {
	case x == nil:
		return ""
	case *x < 10 && *x != 0:
		return fmt.Sprintf("%#.5g", *x)
	}
	return fmt.Sprintf("%.2f", *x)
}

// exact writes every digit of a figure, or nothing if there is none.
func exact[N int | int64 | float64](x *N) string {
	if x == nil {
		return ""
	}
	return strconv.FormatFloat(float64(*x), 'f', -1, 64)
}

// trimmed writes x with at most so many decimals.
func trimmed(x float64, decimals int) string {
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', decimals, 64), "0"), ".")
}

// duration writes a time to three digits.
func duration(ms float64) string {
	unit := time.Duration(math.Pow(10, math.Floor(math.Log10(max(ms*1e6, 100)))-2))
	d := time.Duration(ms * 1e6).Round(unit)
	if d >= time.Minute {
		return trimmed(d.Seconds(), 1) + "s"
	}
	return d.String()
}

// count writes a number of things, such as "1 run" or "2 runs".
func count[N int | int64](n N, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
