package generate

import (
	"math"
	"math/rand/v2"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/tandem-dispatch/tandem/geo"
)

// side is the width of the square, in metres, in which a problem mostly lies.
const side = 10_000

// layout says where things happen.
type layout int

const (
	uniform layout = iota
	clustered
	// city has a dense centre, a few outer districts, and mostly short rides.
	city
	layouts
)

// scatter returns a source of pickups and their drop-offs.
func (l layout) scatter(rng *rand.Rand) func() (pickup, dropoff orb.Point) {
	anywhere := func() orb.Point { return orb.Point{side * rng.Float64(), side * rng.Float64()} }
	near := func(p orb.Point, spread float64) orb.Point {
		return orb.Point{p.X() + spread*rng.NormFloat64(), p.Y() + spread*rng.NormFloat64()}
	}
	districts := make([]orb.Point, 3+rng.IntN(8))
	for i := range districts {
		districts[i] = anywhere()
	}
	spread := logUniform(rng, side/60, side/12)
	inDistrict := func() orb.Point { return near(districts[rng.IntN(len(districts))], spread) }
	local := rng.Float64() // the share of rides that end near where they begin

	return func() (pickup, dropoff orb.Point) {
		switch l {
		case uniform:
			return anywhere(), anywhere()
		case clustered:
			pickup, dropoff = inDistrict(), inDistrict()
			if rng.Float64() < local {
				dropoff = near(pickup, spread)
			}
			return pickup, dropoff
		default:
			pickup = inDistrict()
			if rng.Float64() < 0.6 {
				pickup = near(centre, side/6)
			}
			return pickup, near(pickup, logUniform(rng, side/20, side/3))
		}
	}
}

var centre = orb.Point{side / 2, side / 2}

// onEarth takes a point as metres east and north of origin.
func onEarth(origin, p orb.Point) geo.Location {
	const metresPerDegree = geo.EarthRadius * math.Pi / 180
	lat := origin.Lat() + p.Y()/metresPerDegree
	lon := origin.Lon() + p.X()/(metresPerDegree*math.Cos(origin.Lat()*math.Pi/180))
	return geo.LatLon(lat, lon)
}

// streets returns driving times on a grid of one-way streets with a slow centre.
// They are asymmetric and, like measured ones, may break the triangle inequality.
func streets(points []orb.Point, rng *rand.Rand) geo.Matrix {
	const metresPerSecond, longestLoop = 9, 60
	leaving, pace := make([]float64, len(points)), make([]float64, len(points))
	for i, p := range points {
		leaving[i] = longestLoop * rng.Float64()
		pace[i] = (1 + math.Exp(-planar.Distance(p, centre)/(side/5))) / metresPerSecond
	}
	durations := make(geo.Matrix, len(points))
	for i, from := range points {
		durations[i] = make([]float64, len(points))
		for j, to := range points {
			if i != j {
				blocks := math.Abs(from.X()-to.X()) + math.Abs(from.Y()-to.Y())
				durations[i][j] = math.Round(leaving[i] + blocks*(pace[i]+pace[j])/2*(1+0.15*rng.Float64()))
			}
		}
	}
	return durations
}

func logUniform(rng *rand.Rand, low, high float64) float64 {
	return low * math.Pow(high/low, rng.Float64())
}
