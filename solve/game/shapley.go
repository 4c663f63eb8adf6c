package game

import "gonum.org/v1/gonum/stat/combin"

// Shapley returns what each player adds on joining, averaged over all orders of joining:
//
//	φ_i = Σ_{S ∌ i} (v(S ∪ i) - v(S)) / (n C(n-1, |S|))
func (g Game) Shapley() []float64 {
	n := g.players()
	weight, value := make([]float64, n), make([]float64, n)
	for k := range weight {
		weight[k] = 1 / float64(n*combin.Binomial(n-1, k))
	}
	for s, gain := range g {
		for i := range n {
			if joined := s | 1<<i; joined != s {
				value[i] += weight[size(s)] * (g[joined] - gain)
			}
		}
	}
	return value
}
