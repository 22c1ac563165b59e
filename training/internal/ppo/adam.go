package ppo

import "math"

const (
	beta1   = 0.9
	beta2   = 0.999
	epsilon = 1e-5
)

// adam is the optimiser of Kingma and Ba (2015).
type adam struct {
	// m and v are running means of the gradient and of its square.
	m, v  []float64
	steps float64
}

func newAdam(weights int) *adam {
	return &adam{m: make([]float64, weights), v: make([]float64, weights)}
}

func (a *adam) step(weights, gradient []float32, rate float64) {
	a.steps++
	bias1, bias2 := 1-math.Pow(beta1, a.steps), 1-math.Pow(beta2, a.steps)
	for i := range weights {
		g := float64(gradient[i])
		a.m[i] = beta1*a.m[i] + (1-beta1)*g
		a.v[i] = beta2*a.v[i] + (1-beta2)*g*g
		weights[i] -= float32(rate * (a.m[i] / bias1) / (math.Sqrt(a.v[i]/bias2) + epsilon))
	}
}

// clipNorm shortens gradient to the length limit, if it is longer.
func clipNorm(gradient []float32, limit float64) {
	squares := 0.0
	for _, g := range gradient {
		squares += float64(g) * float64(g)
	}
	if norm := math.Sqrt(squares); norm > limit {
		for i := range gradient {
			gradient[i] *= float32(limit / norm)
		}
	}
}
