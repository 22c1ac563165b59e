package dispatch

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestParseNumberAgreesWithStrconv(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 50_000 {
		x := (rng.Float64() - 0.1) * math.Pow10(rng.IntN(20)-3)
		text := strconv.FormatFloat(x, "fffe"[rng.IntN(4)], rng.IntN(16), 64)
		want, err := strconv.ParseFloat(text, 64)
		if got, ok := parseNumber([]byte(text)); err != nil || !ok || math.Float64bits(got) != math.Float64bits(want) {
			t.Fatalf("%s: got %v, want %v", text, got, want)
		}
	}
}
