package plot

import (
	"math"
	"slices"
	"strconv"
)

// maxTicks is about as many labels as fit along an axis.
const maxTicks = 8

// scale maps an axis onto the pixels from one edge to the other.
type scale struct {
	Axis
	low, high float64
	ticks     []float64
	from, to  float64
}

// newScale fits an axis to values that it holds.
func newScale(a Axis, values []float64) scale {
	s := scale{Axis: a}
	if len(values) == 0 {
		values = []float64{1}
	}
	low, high := slices.Min(values), slices.Max(values)
	if a.Log {
		s.fitLog(low, high)
	} else {
		s.fitLinear(low, high)
	}
	return s
}

func (s *scale) fitLinear(low, high float64) {
	if s.Zero {
		low, high = min(low, 0), max(high, 0)
	}
	if size := max(math.Abs(low), math.Abs(high)); high-low <= 1e-9*max(size, 1) {
		high = low + max(size, 1)
	}
	step := roundUp((high - low) / (maxTicks - 2))
	first, last := math.Floor(low/step+1e-9), math.Ceil(high/step-1e-9)
	for i := first; i <= last; i++ {
		s.ticks = append(s.ticks, tidy(i*step))
	}
	s.low, s.high = first*step, last*step
}

func (s *scale) fitLog(low, high float64) {
	margin := 1.25
	if high/low < 3 { // so that there are ticks on both sides
		margin = 2.5
	}
	s.low, s.high = low/margin, high*margin
	decades := math.Log10(s.high) - math.Log10(s.low)
	multiples := []float64{1}
	switch {
	case decades < 1.5:
		multiples = []float64{1, 2, 5}
	case decades < 4:
		multiples = []float64{1, 3}
	}
	for power := math.Floor(math.Log10(s.low)); power <= math.Log10(s.high); power += math.Ceil(decades / maxTicks) {
		for _, m := range multiples {
			if tick := tidy(m * math.Pow(10, power)); s.low <= tick && tick <= s.high {
				s.ticks = append(s.ticks, tick)
			}
		}
	}
}

// at returns the pixel of a value.
func (s scale) at(value float64) float64 {
	low, high := s.low, s.high
	if s.Log {
		value, low, high = math.Log(value), math.Log(low), math.Log(high)
	}
	return s.from + (s.to-s.from)*(value-low)/(high-low)
}

// holds reports whether the axis has a place for a value.
func (a Axis) holds(value float64) bool {
	return !math.IsNaN(value) && !math.IsInf(value, 0) && (!a.Log || value > 0)
}

func (a Axis) format(value float64) string {
	if a.Format != nil {
		return a.Format(value)
	}
	return strconv.FormatFloat(value, 'g', 8, 64)
}

// roundUp returns the least of 1, 2 or 5 times a power of ten that is at least x.
func roundUp(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, m := range []float64{1, 2, 5} {
		if m*power >= x {
			return m * power
		}
	}
	return 10 * power
}

// tidy drops the error of arithmetic, and the sign of a zero, before a label shows them.
func tidy(x float64) float64 {
	if x == 0 {
		return 0
	}
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 12, 64), 64)
	return x
}
