package vroom

import (
	"math"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// ticks are whole hundredths of a second, VROOM's unit of time. A float holds them
// exactly, cannot overflow, and has an infinity for open ends.
type ticks float64

const ticksPerSecond = 100

var never = ticks(math.Inf(1))

func toTicks(seconds float64) ticks { return ticks(seconds * ticksPerSecond) }

// seconds rounds down, as every time in a reply is.
func (t ticks) seconds() int64 { return int64(t / ticksPerSecond) }

// span is a window in ticks.
type span struct{ from, to ticks }

var always = span{0, never}

func (s span) holds(t ticks) bool { return s.from <= t && t <= s.to }

// spans returns at least one span.
func spans(windows []dispatch.Window) []span {
	if len(windows) == 0 {
		return []span{always}
	}
	out := make([]span, len(windows))
	for i, w := range windows {
		out[i] = span{toTicks(w.From.Seconds()), toTicks(w.To.Seconds())}
	}
	return out
}
