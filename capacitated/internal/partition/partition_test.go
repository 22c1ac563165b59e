package partition

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomProblem has a dear column for each row alone, and then parts of random partitions.
func randomProblem(rng *rand.Rand, rows, partitions int) *Problem {
	p := &Problem{Rows: rows, Limits: []int{1, 1 + rng.IntN(rows)}, Known: rows}
	for row := range int32(rows) {
		p.Columns = append(p.Columns, Column{[]int32{row}, 10})
	}
	for range partitions {
		for part := range slices.Chunk(rng.Perm(rows), 2+rng.IntN(4)) {
			// Whole costs make many ties.
			c := Column{Cost: float64(rng.IntN(3 * len(part)))}
			for _, row := range part {
				c.Rows = append(c.Rows, int32(row))
			}
			c.Rows = append(c.Rows, int32(rows+rng.IntN(2)))
			p.Columns = append(p.Columns, c)
		}
	}
	return p
}

func demands(p *Problem) []int { return append(slices.Repeat([]int{1}, p.Rows), p.Limits...) }

// optimum tries every column for the first row that is left.
func optimum(p *Problem, left []int) float64 {
	first := slices.Index(left[:p.Rows], 1)
	if first < 0 {
		return 0
	}
	best := math.Inf(1)
	for _, c := range p.Columns {
		if slices.Contains(c.Rows, int32(first)) && !slices.ContainsFunc(c.Rows, func(row int32) bool { return left[row] == 0 }) {
			rest := slices.Clone(left)
			for _, row := range c.Rows {
				rest[row]--
			}
			best = min(best, c.Cost+optimum(p, rest))
		}
	}
	return best
}

func costOf(t *testing.T, p *Problem, chosen []int32) (cost float64) {
	t.Helper()
	left := demands(p)
	for _, j := range chosen {
		cost += p.Columns[j].Cost
		for _, row := range p.Columns[j].Rows {
			left[row]--
		}
	}
	if slices.Min(left) < 0 || slices.Max(left[:p.Rows]) > 0 {
		t.Fatalf("columns %v leave %v", chosen, left)
	}
	return cost
}

func unlimited(int64) bool { return true }

func TestSolveFindsTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 300 {
		p := randomProblem(rng, 4+rng.IntN(10), 1+rng.IntN(12))
		want := optimum(p, demands(p))
		if got := costOf(t, p, Solve(p, 1e3, unlimited).Chosen); got != want {
			t.Fatalf("trial %d: cost %v, want %v", trial, got, want)
		}
		if chosen := Solve(p, want, unlimited).Chosen; chosen != nil {
			t.Fatalf("trial %d: columns %v beat the optimum", trial, chosen)
		}
	}
}

func TestSolveStopsWhenTheWorkIsSpent(t *testing.T) {
	p := randomProblem(rand.New(rand.NewPCG(2, 2)), 40, 60)
	for _, budget := range []int64{0, 1e5, 1e7, 1e8} {
		var spent int64
		result := Solve(p, 1e3, func(work int64) bool {
			spent += work
			return spent < budget
		})
		if spent > budget+1e6 {
			t.Errorf("spent %d of %d", spent, budget)
		}
		if result.Chosen != nil || budget == 1e8 {
			costOf(t, p, result.Chosen)
		}
	}
}
