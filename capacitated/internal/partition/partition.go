// Package partition chooses the cheapest set of columns that covers each row exactly
// once, by linear programming and branching. To the search, a column is a route that it
// has seen, and a row is a ride.
package partition

import (
	"cmp"
	"math"
	"slices"
)

const (
	// corePerRow is how many columns branching may choose among, for each row.
	corePerRow = 10
	// siftTolerance is a reduced cost too small to go after, where a row costs about 1.
	siftTolerance = 5e-3
)

// Problem is a set partitioning problem with side limits.
type Problem struct {
	// The first Rows rows are covered exactly once, and each later one at most its limit.
	Rows   int
	Limits []int
	// The first Known columns must include a solution. A row should cost about 1.
	Columns []Column
	Known   int
}

// Column is a set of rows at a cost.
type Column struct {
	Rows []int32
	Cost float64
}

// Result is what [Solve] found.
type Result struct {
	// Chosen lists the columns of the best solution, or is nil if none beat the bound.
	Chosen []int32
	// Reduced is, by column, about how much a solution that uses it costs above the least possible.
	Reduced []float64
}

// Solve looks for a solution that costs less than bound. It reports each piece of work,
// in about nanoseconds, to spend, and stops once that returns false.
func Solve(p *Problem, bound float64, spend func(work int64) bool) Result {
	s := newSimplex(p, spend)
	reduced := make([]float64, len(p.Columns))
	if !s.sift(p, reduced) {
		return Result{}
	}
	s.narrow(p, reduced, bound-s.objective, corePerRow*p.Rows)
	t := newTree(s, p.Rows, justUnder(bound))
	t.search()
	return Result{t.chosen, reduced}
}

// sift solves the linear programme over all columns, while the simplex holds only those
// that have looked promising. It leaves every column's reduced cost in reduced.
func (s *simplex) sift(p *Problem, reduced []float64) bool {
	held := make([]bool, len(p.Columns))
	var entering []int32
	for j := range int32(p.Known) {
		entering = append(entering, j)
	}
	for len(entering) > 0 {
		for _, j := range entering {
			s.add(j, p.Columns[j])
			held[j] = true
		}
		if !s.solve(unbounded) {
			return false
		}
		duals := s.duals()
		entering = entering[:0]
		var cells int64
		for j, c := range p.Columns {
			cells += int64(len(c.Rows))
			if reduced[j] = c.Cost - sum(duals, c.Rows); reduced[j] < -siftTolerance && !held[j] {
				entering = append(entering, int32(j))
			}
		}
		s.charge(cells + 8*int64(len(p.Columns)))
		entering = spread(p, entering, reduced)
	}
	return !s.spent
}

// spread returns, of the candidates, the most promising for each row.
func spread(p *Problem, candidates []int32, reduced []float64) []int32 {
	const perRow = 3
	best := slices.Repeat([]int32{-1}, perRow*p.Rows)
	for _, j := range candidates {
		for _, row := range p.Columns[j].Rows {
			if slot := perRow*int(row) + int(j)%perRow; int(row) < p.Rows && (best[slot] < 0 || reduced[j] < reduced[best[slot]]) {
				best[slot] = j
			}
		}
	}
	slices.Sort(best)
	return slices.DeleteFunc(slices.Compact(best), func(j int32) bool { return j < 0 })
}

// narrow leaves the simplex with its basis and the columns of least reduced cost, up to
// gap. A dearer one cannot be part of a better solution.
func (s *simplex) narrow(p *Problem, reduced []float64, gap float64, most int) {
	var core []int32
	for j, r := range reduced {
		if r < gap {
			core = append(core, int32(j))
		}
	}
	s.charge(100 * int64(len(core)))
	slices.SortFunc(core, func(a, b int32) int { return cmp.Compare(reduced[a], reduced[b]) })
	wanted := make([]bool, len(p.Columns))
	for _, j := range core[:min(len(core), most)] {
		wanted[j] = true
	}
	s.active = slices.DeleteFunc(s.active, func(k int32) bool {
		c := &s.columns[k]
		if c.origin < 0 {
			return false
		}
		keep := wanted[c.origin]
		if wanted[c.origin] = false; !keep {
			c.upper = 0
		}
		return !keep
	})
	for j, want := range wanted {
		if want {
			s.add(int32(j), p.Columns[j])
		}
	}
	// Columns of one length in a row spare the processor from guessing where each ends.
	slices.SortStableFunc(s.active, func(a, b int32) int { return len(s.columns[a].rows) - len(s.columns[b].rows) })
}

// justUnder returns the bound that only a solution cheaper than cost passes, rounding aside.
func justUnder(cost float64) float64 { return cost - 1e-6*(1+math.Abs(cost)) }

func sum(values []float64, at []int32) (total float64) {
	for _, i := range at {
		total += values[i]
	}
	return total
}
