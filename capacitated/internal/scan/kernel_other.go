//go:build !amd64 || purego

package scan

import "slices"

const fastest = plain

func (kernel) scan(q *Query, lanes []*Lane, bounds []int32) { scanPlain(q, lanes, bounds) }

// Index returns the index of the first occurrence of v in s, or -1.
func Index(s []int32, v int32) int { return slices.Index(s, v) }
