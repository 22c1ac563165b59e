package operator

import (
	"os"
	"strconv"
)

func Env(name string, d float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return v
	}
	return d
}

var Tune = struct{ Apart, MaxString, Split, PerRoute, SeedOut, Strength float64 }{
	Env("APART", 0.2), Env("MAXSTRING", 10), Env("SPLIT", 0.5), Env("PERROUTE", 25), Env("SEEDOUT", 0.5), Env("RSTRENGTH", 10),
}
