//go:build !purego

package scan

import (
	"slices"

	"golang.org/x/sys/cpu"
)

// fastest is the widest kernel that this processor runs. GODEBUG=cpu.avx512f=off
// and cpu.avx2=off narrow it.
var fastest = func() kernel {
	switch {
	case cpu.X86.HasAVX2 && cpu.X86.HasAVX512F:
		return avx512
	case cpu.X86.HasAVX2:
		return avx2
	}
	return plain
}()

// kernels is indexed by kernel, then by whether costs come from a row, then by
// whether there is a screen.
var kernels = [...][2][2]func(*Query, []*Lane, []int32){
	plain:  {{scanPlain, scanPlain}, {scanPlain, scanPlain}},
	avx2:   {{pointsAVX2, pointsScreenAVX2}, {rowAVX2, rowScreenAVX2}},
	avx512: {{pointsAVX512, pointsScreenAVX512}, {rowAVX512, rowScreenAVX512}},
}

func (k kernel) scan(q *Query, lanes []*Lane, bounds []int32) {
	kernels[k][mask(q.Row != nil)&1][mask(q.Screen)&1](q, lanes, bounds)
}

// Index returns the index of the first occurrence of v in s, or -1.
func Index(s []int32, v int32) int {
	if fastest == plain || len(s) < 8 {
		return slices.Index(s, v)
	}
	return indexAVX2(s, v)
}
