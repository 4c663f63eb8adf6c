package extract

import (
	"math"

	"intertie/internal/ledger"
)

// cancellation is the relative size below which two coefficients count as opposite.
const cancellation = 1e-12

// netFlows cancels what flows both ways at once under one contract, wherever that breaks
// no row and costs nothing more. The plan stays optimal, so the prices still hold.
func (s *Solution) netFlows() {
	type route struct {
		item, contract, from, to string
		period, slice            int
	}
	used := map[route]int{}
	var activities []float64
	for j, label := range s.Cols {
		if label.Kind != ledger.Flow && label.Kind != ledger.Lent || s.X[j] <= 0 {
			continue
		}
		used[route{label.Item, label.Variant, label.Region, label.Peer, label.Period, label.Slice}] = j
		if back, both := used[route{label.Item, label.Variant, label.Peer, label.Region, label.Period, label.Slice}]; both {
			if activities == nil {
				activities = s.LP.Problem.Activities(s.X)
			}
			s.cancel(j, back, activities)
		}
	}
}

// cancel lowers two columns by the same amount, as far as their rows allow.
func (s *Solution) cancel(forth, back int, activities []float64) {
	p := s.LP.Problem
	if p.Cost[forth]+p.Cost[back] < 0 {
		return
	}
	amount := min(s.X[forth]-p.ColLower[forth], s.X[back]-p.ColLower[back])
	effect := map[int32]float64{}
	for _, j := range []int{forth, back} {
		rows, values := p.A.Column(j)
		for k, i := range rows {
			if effect[i] -= values[k]; math.Abs(effect[i]) <= cancellation*math.Abs(values[k]) {
				delete(effect, i)
			}
		}
	}
	for i, change := range effect {
		room := p.RowUpper[i] - activities[i]
		if change < 0 {
			room = activities[i] - p.RowLower[i]
		}
		amount = min(amount, max(0, room)/math.Abs(change))
	}
	s.X[forth] -= amount
	s.X[back] -= amount
	for i, change := range effect {
		activities[i] += change * amount
	}
}
