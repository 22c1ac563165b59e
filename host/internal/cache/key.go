package cache

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"hash"
	"maps"
	"math"
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	jsonv1 "github.com/go-json-experiment/json/v1"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/plugin"
)

// Key stands for all that a plan depends on. Being a hash, it keeps riders'
// locations, and any text that would pick a cluster's slot, out of Redis keys.
type Key [sha256.Size]byte

// NewKey returns the key of a problem, options included, as solved by a router
// on the roads that have a fingerprint.
func NewKey(problem *dispatch.Problem, router plugin.Description, roads string) (Key, error) {
	// The matrices can be most of a problem, and are far quicker to hash as bits.
	rest := *problem
	h := sha256.New()
	rest.Travel = hashMatrices(h, problem.Travel)
	fmt.Fprintf(h, "%q %q %q %q\n", router.Engine, router.Model, router.ModelHash, roads)
	if err := json.MarshalWrite(h, &rest, canonical); err != nil {
		return Key{}, fmt.Errorf("making a cache key: %w", err)
	}
	return Key(h.Sum(nil)), nil
}

// canonical sorts the keys of every map, and of the objects inside metadata. It leaves
// numbers in metadata as they are, because large ids would collide as floats.
var canonical = json.JoinOptions(
	json.Deterministic(true),
	jsonv1.OmitEmptyWithLegacySemantics(true), // or rates of zero would be the same as none
	jsontext.ReorderRawObjects(true), jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true),
)

// hashMatrices returns travel without the matrices, its profiles' included.
func hashMatrices(h hash.Hash, travel dispatch.Travel) dispatch.Travel {
	for _, matrix := range []*geo.Matrix{&travel.Durations, &travel.Distances, &travel.Costs} {
		hashMatrix(h, *matrix)
		*matrix = nil
	}
	travel.Profiles = maps.Clone(travel.Profiles)
	for _, name := range slices.Sorted(maps.Keys(travel.Profiles)) {
		travel.Profiles[name] = hashMatrices(h, travel.Profiles[name])
	}
	return travel
}

func hashMatrix(h hash.Hash, matrix geo.Matrix) {
	fmt.Fprintf(h, "\n%d rows\n", len(matrix))
	var bits []byte
	for _, row := range matrix {
		bits = binary.LittleEndian.AppendUint64(bits[:0], uint64(len(row)))
		for _, value := range row {
			bits = binary.LittleEndian.AppendUint64(bits, math.Float64bits(value))
		}
		h.Write(bits)
	}
}
