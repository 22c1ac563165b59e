package partition

import (
	"math"
	"slices"
)

const (
	unbounded = math.MaxFloat64
	// tolerance is how far a value may lie outside its bounds, and the smallest pivot.
	tolerance = 1e-6
)

// simplex is the dual simplex method with a dense inverse. Every variable has an upper
// bound, so any basis is dual feasible once each other variable sits at the bound that its
// reduced cost asks for. Columns can therefore come and go with no change of basis.
type simplex struct {
	columns []variable
	active  []int32 // the columns whose upper bound is not 0
	demand  []float64

	// By position in the basis:
	basis   []int32
	x       []float64
	inverse [][]float64
	cells   []float64 // of the inverse, whose rows are padded to a multiple of four
	norms   []float64 // squared, of the rows of the inverse

	objective  float64 // a lower bound, until it is optimal
	candidates []candidate
	flipped    []int32
	left       []float64

	spend func(int64) bool
	spent bool
}

type variable struct {
	rows                 []int32
	cost, upper, reduced float64
	alpha                float64 // its entry in the pivot row
	origin               int32   // its index in the problem, or -1 for a slack
	// side is 1 at its lower bound, -1 at its upper bound, and 0 in the basis.
	side float64
}

func newSimplex(p *Problem, spend func(int64) bool) *simplex {
	m := p.Rows + len(p.Limits)
	s := &simplex{spend: spend, x: make([]float64, m), left: make([]float64, m)}
	width := (m + 3) &^ 3
	s.cells = make([]float64, m*width)
	for i := range int32(m) {
		slack, demand := variable{rows: []int32{i}, origin: -1}, 1.0
		if int(i) >= p.Rows {
			demand = float64(p.Limits[int(i)-p.Rows])
			slack.upper, s.active = demand, append(s.active, i)
		}
		row := s.cells[int(i)*width:][:width]
		row[i] = 1
		s.columns, s.demand = append(s.columns, slack), append(s.demand, demand)
		s.basis, s.inverse, s.norms = append(s.basis, i), append(s.inverse, row), append(s.norms, 1)
	}
	return s
}

func (s *simplex) add(origin int32, c Column) {
	s.active = append(s.active, int32(len(s.columns)))
	// Equal costs are common, and would make the method stall.
	nudge := 1 + 1e-7*float64(uint32(origin)*2654435761>>24)/256
	s.columns = append(s.columns, variable{rows: c.Rows, cost: c.Cost * nudge, upper: 1, origin: origin, side: 1})
}

func (s *simplex) charge(work int64) { s.spent = s.spent || !s.spend(work) }

func (s *simplex) duals() []float64 {
	duals := make([]float64, len(s.inverse[0]))
	for i, k := range s.basis {
		addScaled(duals, s.columns[k].cost, s.inverse[i])
	}
	return duals
}

// solve reports whether the active columns have an optimum below cutoff, and the work lasted.
func (s *simplex) solve(cutoff float64) bool {
	s.reprice()
	for !s.spent && s.objective < cutoff {
		position, excess := s.leaving()
		if position < 0 {
			return true
		}
		entering := s.entering(position, excess)
		if entering < 0 {
			return false
		}
		before := s.x[position]
		s.flip()
		s.pivot(position, excess+s.x[position]-before, entering)
	}
	return false
}

// reprice works out the reduced costs and the values afresh, after columns came or went.
func (s *simplex) reprice() {
	duals, left := s.duals(), s.left
	copy(left, s.demand)
	s.objective = dot(duals, s.demand)
	for _, k := range s.active {
		c := &s.columns[k]
		c.reduced = c.cost - sum(duals, c.rows)
		if c.side = math.Abs(c.side); c.side != 0 && c.reduced < -1e-9 {
			c.side = -1
			s.objective += c.reduced * c.upper
			for _, row := range c.rows {
				left[row] -= c.upper
			}
		}
	}
	for i, row := range s.inverse {
		s.x[i] = dot(row, left)
	}
	s.charge(int64(2*len(s.x)*len(s.x) + 20*len(s.active)))
}

// leaving returns the position that is furthest outside its bounds, by steepest edge, and
// by how much. It returns -1 if none is.
func (s *simplex) leaving() (position int, excess float64) {
	position, worst := -1, 0.0
	for i, x := range s.x {
		e := x - min(max(x, 0), s.columns[s.basis[i]].upper)
		if math.Abs(e) > tolerance && e*e > worst*s.norms[i] {
			position, excess, worst = i, e, e*e/s.norms[i]
		}
	}
	return position, excess
}

// entering returns the column to take the leaving one's place, or -1 if the programme is
// infeasible. While the excess lasts, it passes columns by and flips them to their other bound.
func (s *simplex) entering(position int, excess float64) int32 {
	row, sign := s.inverse[position], math.Copysign(1, excess)
	candidates, n, cells := slices.Grow(s.candidates[:0], len(s.active))[:len(s.active)], 0, 0
	for _, k := range s.active {
		c := &s.columns[k]
		c.alpha, cells = sum(row, c.rows), cells+len(c.rows)
		pull := sign * c.side * c.alpha
		// The small addend favours large pivots among near ties.
		candidates[n] = candidate{k, (c.side*c.reduced + 1e-10) / pull}
		if pull > tolerance {
			n++
		}
	}
	s.candidates, candidates = candidates, candidates[:n]
	s.charge(int64(cells/2 + 6*len(s.active)))

	s.flipped = s.flipped[:0]
	for left := math.Abs(excess); len(candidates) > 0; {
		first, least := 0, unbounded
		for i, c := range candidates {
			if c.ratio < least {
				first, least = i, c.ratio
			}
		}
		k := candidates[first].column
		if left -= math.Abs(s.columns[k].alpha) * s.columns[k].upper; left < tolerance {
			return k
		}
		s.flipped, candidates[first] = append(s.flipped, k), candidates[len(candidates)-1]
		candidates = candidates[:len(candidates)-1]
		s.charge(int64(len(candidates)))
	}
	return -1
}

type candidate struct {
	column int32
	ratio  float64
}

// flip moves the columns that were passed by to their other bound.
func (s *simplex) flip() {
	for _, k := range s.flipped {
		c := &s.columns[k]
		for i, row := range s.inverse {
			s.x[i] -= c.side * c.upper * sum(row, c.rows)
		}
		s.objective += c.side * c.upper * c.reduced
		c.side = -c.side
		s.charge(int64(len(s.x) * len(c.rows)))
	}
}

func (s *simplex) pivot(position int, excess float64, entering int32) {
	in, out := &s.columns[entering], &s.columns[s.basis[position]]
	side := math.Copysign(1, -excess)
	theta, move := in.reduced/in.alpha, excess/in.alpha
	for _, k := range s.active {
		c := &s.columns[k]
		c.reduced -= theta * c.alpha
	}
	s.objective += theta * excess
	out.side, out.reduced = side, -theta

	pivotRow, touched := s.inverse[position], 0
	for j := range pivotRow {
		pivotRow[j] /= in.alpha
	}
	s.norms[position] = dot(pivotRow, pivotRow)
	for i, row := range s.inverse {
		if a := sum(row, in.rows); i != position && math.Abs(a) > 1e-11 {
			s.x[i] -= a * move
			s.norms[i], touched = addScaled(row, -a, pivotRow), touched+1
		}
	}
	if s.x[position] = move; in.side < 0 {
		s.x[position] += in.upper
	}
	in.side, s.basis[position] = 0, entering
	s.charge(int64(len(pivotRow) * (touched/2 + 15)))
}

// addScaled adds a multiple of v to u, and returns the square of the result's length.
func addScaled(u []float64, factor float64, v []float64) float64 {
	var a, b, c, d float64 // apart, so that the additions overlap
	for i := 0; i+4 <= len(u); i += 4 {
		u, v := (*[4]float64)(u[i:]), (*[4]float64)(v[i:])
		u0, u1, u2, u3 := u[0]+factor*v[0], u[1]+factor*v[1], u[2]+factor*v[2], u[3]+factor*v[3]
		u[0], u[1], u[2], u[3] = u0, u1, u2, u3
		a, b, c, d = a+u0*u0, b+u1*u1, c+u2*u2, d+u3*u3
	}
	return a + b + c + d
}

func dot(u, v []float64) (total float64) {
	for i, x := range u[:min(len(u), len(v))] {
		total += x * v[i]
	}
	return total
}

// state is a basis, put by.
type state struct {
	basis        []int32
	cells, norms []float64
}

func (s *simplex) save(to *state) {
	*to = state{append(to.basis[:0], s.basis...), append(to.cells[:0], s.cells...), append(to.norms[:0], s.norms...)}
	s.charge(int64(len(s.cells) / 2))
}

func (s *simplex) restore(from *state) {
	for _, k := range s.basis {
		s.columns[k].side = 1
	}
	copy(s.basis, from.basis)
	copy(s.cells, from.cells)
	copy(s.norms, from.norms)
	for _, k := range s.basis {
		s.columns[k].side = 0
	}
}
