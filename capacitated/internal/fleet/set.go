package fleet

// set holds small integers, with constant-time changes and a repeatable order.
type set struct {
	items []int32
	slot  []int32 // by item: its index in items plus one, or 0
}

func newSet(n int) set { return set{items: make([]int32, 0, n), slot: make([]int32, n)} }

func (s *set) has(item int32) bool { return s.slot[item] != 0 }

func (s *set) add(item int32) {
	if !s.has(item) {
		s.items = append(s.items, item)
		s.slot[item] = int32(len(s.items))
	}
}

// put adds the item if present is set, and otherwise removes it.
func (s *set) put(item int32, present bool) {
	if present {
		s.add(item)
	} else if slot := s.slot[item]; slot != 0 {
		last := s.items[len(s.items)-1]
		s.items[slot-1], s.slot[last] = last, slot
		s.items, s.slot[item] = s.items[:len(s.items)-1], 0
	}
}

func (s *set) clear() {
	for _, item := range s.items {
		s.slot[item] = 0
	}
	s.items = s.items[:0]
}
