package cache

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"hash"
	"math"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/plugin"
)

// Key stands for all that a plan depends on. Being a hash, it keeps riders'
// locations, and any text that would pick a cluster's slot, out of Redis keys.
type Key [sha256.Size]byte

// NewKey returns the key of a problem, options included, as solved by a router.
func NewKey(problem *dispatch.Problem, router plugin.Description) (Key, error) {
	// The matrices can be most of a problem, and are far quicker to hash as bits.
	rest := *problem
	rest.Travel.Durations, rest.Travel.Distances = nil, nil
	text, err := canonicalJSON(&rest)
	if err != nil {
		return Key{}, fmt.Errorf("making a cache key: %w", err)
	}

	h := sha256.New()
	fmt.Fprintf(h, "%q %q %q\n", router.Engine, router.Model, router.ModelHash)
	h.Write(text)
	hashMatrix(h, problem.Travel.Durations)
	hashMatrix(h, problem.Travel.Distances)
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
