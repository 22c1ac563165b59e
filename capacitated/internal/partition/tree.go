package partition

import (
	"math"
	"slices"
)

// branchAt is the share of a column at which two rows are best branched on: likely to
// stay together, but far from settled.
const branchAt = 0.7

// tree is branch and bound, by Ryan and Foster's rule: two rows share a column, or they do not.
type tree struct {
	*simplex
	rows   int
	bound  float64
	chosen []int32
	depth  int
	states []state // by depth, to return to

	together []float64 // by pair of rows
	barred   []int32   // the columns that the branches above have ruled out
	cut      bool      // whether a branch went unexplored for want of detours
}

func newTree(s *simplex, rows int, bound float64) *tree {
	return &tree{simplex: s, rows: rows, bound: bound, together: make([]float64, rows*len(s.basis))}
}

// search allows ever more detours from the likelier branches, since time may run out first.
func (t *tree) search() {
	t.cut = true
	var root state
	t.save(&root)
	for detours := 1; t.cut && !t.spent; detours += 1 + detours/2 {
		t.cut = false
		t.restore(&root)
		t.visit(detours)
	}
}

func (t *tree) visit(detours int) {
	if !t.solve(t.bound) {
		return
	}
	a, b, share := t.undecided()
	if a < 0 {
		t.record()
		return
	}
	mark, gap := len(t.barred), t.bound-t.objective
	t.bar(func(c *variable) bool { return c.reduced > gap && c.side != 0 })
	depth := t.depth
	if detours > 0 {
		for len(t.states) <= depth {
			t.states = append(t.states, state{})
		}
		t.save(&t.states[depth])
		t.depth++
	}
	for turn, joined := range [...]bool{share >= 0.5, share < 0.5} {
		if turn > detours {
			t.cut = true
			break
		}
		if turn > 0 {
			t.restore(&t.states[depth])
		}
		mark := len(t.barred)
		t.bar(func(c *variable) bool {
			hasA, hasB := slices.Contains(c.rows, a), slices.Contains(c.rows, b)
			if joined {
				return hasA && !hasB || hasB && !hasA && int(b) < t.rows
			}
			return hasA && hasB
		})
		t.visit(detours - turn)
		t.readmit(mark)
	}
	t.readmit(mark)
	t.depth = depth
}

// undecided returns two rows that share only a fraction of a column, or -1. The first is
// one to cover exactly.
func (t *tree) undecided() (a, b int32, share float64) {
	pairs := func(visit func(a, b int32, together *float64, x float64)) {
		for i, k := range t.basis {
			c := &t.columns[k]
			if t.x[i] < tolerance || t.x[i] > 1-tolerance {
				continue
			}
			for _, a := range c.rows {
				for _, b := range c.rows {
					if a < b && int(a) < t.rows {
						visit(a, b, &t.together[int(a)*len(t.basis)+int(b)], t.x[i])
					}
				}
			}
			t.charge(int64(3 * len(c.rows) * len(c.rows)))
		}
	}
	pairs(func(_, _ int32, together *float64, x float64) { *together += x })
	a, off := -1, unbounded
	pairs(func(i, j int32, together *float64, _ float64) {
		if x := *together; x > 100*tolerance && x < 1-100*tolerance && math.Abs(x-branchAt) < off {
			a, b, share, off = i, j, x, math.Abs(x-branchAt)
		}
		*together = 0
	})
	return a, b, share
}

// record keeps the current solution. It checks it, since rounding errors build up.
func (t *tree) record() {
	var chosen []int32
	cost, left := 0.0, slices.Clone(t.demand)
	for _, k := range t.active {
		if c := &t.columns[k]; c.origin >= 0 && (c.side < 0 || c.side == 0 && t.x[slices.Index(t.basis, k)] > 0.5) {
			chosen, cost = append(chosen, c.origin), cost+c.cost
			for _, row := range c.rows {
				left[row]--
			}
		}
	}
	if cost < t.bound && slices.Min(left) == 0 && slices.Max(left[:t.rows]) == 0 {
		t.chosen, t.bound = chosen, justUnder(cost)
	}
}

// bar rules out the problem's columns that match.
func (t *tree) bar(match func(*variable) bool) {
	t.charge(25 * int64(len(t.active)))
	t.active = slices.DeleteFunc(t.active, func(k int32) bool {
		c := &t.columns[k]
		if c.origin < 0 || !match(c) {
			return false
		}
		c.upper, t.barred = 0, append(t.barred, k)
		return true
	})
}

func (t *tree) readmit(mark int) {
	for _, k := range t.barred[mark:] {
		t.columns[k].upper = 1
	}
	t.active, t.barred = append(t.active, t.barred[mark:]...), t.barred[:mark]
}
