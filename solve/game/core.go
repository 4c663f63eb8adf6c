package game

import "math"

// Coalition is a set of players and what they gain on their own.
type Coalition struct {
	Players []int
	Gain    float64
}

// Objection returns the coalition that would gain most by leaving a sharing x, and its excess
// v(S) - x(S). It reports false if no excess is above the tolerance: if the coalitions are all
// that there are, x is then in the core. Of those within the tolerance of the largest excess it
// returns the smallest, which holds no idle members.
func Objection(coalitions []Coalition, x []float64, tolerance float64) (objectors Coalition, excess float64, found bool) {
	largest := math.Inf(-1)
	for _, c := range coalitions {
		largest = max(largest, c.excess(x))
	}
	for _, c := range coalitions {
		e := c.excess(x)
		if e > tolerance && e >= largest-tolerance && (!found || len(c.Players) < len(objectors.Players)) {
			objectors, excess, found = c, e, true
		}
	}
	return objectors, excess, found
}

func (c Coalition) excess(x []float64) float64 {
	excess := c.Gain
	for _, player := range c.Players {
		excess -= x[player]
	}
	return excess
}
