package exact

// entry is a label, with the least that a route which begins with it could cost.
type entry struct {
	atLeast float64
	label   int32
}

// before puts the newer of two equals first, which finishes one route before it tries another.
func (e entry) before(other entry) bool {
	return e.atLeast < other.atLeast || e.atLeast == other.atLeast && e.label > other.label
}

// queue is a binary heap. That of container/heap would allocate for each entry.
type queue []entry

func (q *queue) push(e entry) {
	*q = append(*q, e)
	heap, i := *q, len(*q)-1
	for ; i > 0 && e.before(heap[(i-1)/2]); i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = e
}

func (q *queue) pop() entry {
	heap, n := *q, len(*q)-1
	first := heap[0]
	*q = heap[:n]
	i := 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && heap[child+1].before(heap[child]) {
			child++
		}
		if !heap[child].before(heap[n]) {
			break
		}
		heap[i] = heap[child]
	}
	heap[i] = heap[n]
	return first
}
