package cache

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"hash"
	"maps"
	"math"
	"slices"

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
	text, err := canonicalJSON(&rest)
	if err != nil {
		return Key{}, fmt.Errorf("making a cache key: %w", err)
	}

	fmt.Fprintf(h, "%q %q %q %q\n", router.Engine, router.Model, router.ModelHash, roads)
	h.Write(text)
	return Key(h.Sum(nil)), nil
}

// canonicalJSON sorts the keys of every object, those inside metadata too.
func canonicalJSON(problem *dispatch.Problem) ([]byte, error) {
	text, err := json.Marshal(problem)
	if err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber() // large seeds and ids would collide as floats
	var tree any
	if err := decoder.Decode(&tree); err != nil {
		return nil, err
	}
	return json.Marshal(tree)
}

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
