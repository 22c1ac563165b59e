package fleet

// A memo holds about this many notes, but at least those of minMemoRides rides.
const (
	memoNotes    = 1 << 18
	minMemoRides = 256
)

// memo remembers the least that a ride can cost in each route. Most changes are rolled
// back, and the rest touch few routes, so most of what a scan found last time still holds.
type memo struct {
	notes  []note  // by slot, then vehicle
	rideIn []int32 // by slot; rides share slots in a large problem
	// An edition numbers a vehicle's committed route, from 1.
	edition []uint32
	latest  uint32
}

// changing is added to the edition of a route while it has changes, so that no note matches.
const changing = 1 << 31

type note struct {
	edition uint32
	bound   int32
}

func newMemo(rides, vehicles int) memo {
	slots := min(rides, max(memoNotes/vehicles, minMemoRides))
	return memo{
		notes: make([]note, slots*vehicles), rideIn: make([]int32, slots),
		edition: make([]uint32, vehicles),
	}
}

// of returns a ride's notes, by vehicle.
func (m *memo) of(ride int32) []note {
	slot := int(uint32(ride) % uint32(len(m.rideIn)))
	notes := m.notes[slot*len(m.edition):][:len(m.edition)]
	if m.rideIn[slot] != ride {
		m.rideIn[slot] = ride
		clear(notes)
	}
	return notes
}

// write returns the note of a bound for a vehicle's route as it stands.
func (m *memo) write(vehicle, bound int32) note {
	edition := m.edition[vehicle]
	if edition >= changing {
		edition = 0
	}
	return note{edition, bound}
}

// touch suspends the notes on a vehicle's route, and settle brings them back.
func (m *memo) touch(vehicle int32)  { m.edition[vehicle] |= changing }
func (m *memo) settle(vehicle int32) { m.edition[vehicle] &^= changing }

// revise outdates the notes on a vehicle's route.
func (m *memo) revise(vehicle int32) {
	m.latest = m.latest%(changing-1) + 1
	m.edition[vehicle] = m.latest
}
