package scan

// kernel is one implementation of [Scan].
type kernel uint8

const (
	plain kernel = iota
	avx2
	avx512
)

// Scan fills each lane's costs for the ride, and its entry in bounds with the least
// total, or with Refused. Without a screen a bound is exact; with one, no insertion
// that keeps the rules costs less.
func Scan(q *Query, lanes []*Lane, bounds []int32) {
	fastest.scan(q, lanes, bounds[:len(lanes)])
}
