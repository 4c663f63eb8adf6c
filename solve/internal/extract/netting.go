package extract

import (
	"math"

	"intertie/internal/ledger"
)

// cancellation is the relative size below which two coefficients count as opposite.
const cancellation = 1e-12

// netFlows cancels what flows both ways at once under one contract, and reserve that its buyer
// does not need, wherever that breaks no row and costs nothing more. The plan stays optimal,
// so the prices still hold.
func (s *Solution) netFlows() {
	type route struct {
		item, contract, from, to string
		period, slice            int
	}
	used := map[route]int{}
	activities := s.LP.Problem.Activities(s.X)
	for j, label := range s.Cols {
		if label.Kind != ledger.Flow && label.Kind != ledger.Lent || s.X[j] <= 0 {
			continue
		}
		used[route{label.Item, label.Variant, label.Region, label.Peer, label.Period, label.Slice}] = j
		if back, both := used[route{label.Item, label.Variant, label.Peer, label.Region, label.Period, label.Slice}]; both {
			s.lower(activities, j, back)
		}
	}
	// Reserve that is passed on is needed until the next region gives it up, hence a pass for each.
	for range s.Scenario.Regions {
		changed := false
		for j, label := range s.Cols {
			if label.Kind == ledger.Lent && s.X[j] > 0 {
				changed = s.lower(activities, j) || changed
			}
		}
		if !changed {
			break
		}
	}
}

// lower takes the same amount off some columns, as much as their rows allow, and reports whether there was any.
func (s *Solution) lower(activities []float64, columns ...int) bool {
	p := s.LP.Problem
	amount, largest, saving := math.Inf(1), 0.0, 0.0
	effect := map[int32]float64{}
	for _, j := range columns {
		amount, largest, saving = min(amount, s.X[j]-p.ColLower[j]), max(largest, s.X[j]), saving+p.Cost[j]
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
	if saving < 0 || amount <= cancellation*largest {
		return false
	}
	for _, j := range columns {
		if s.X[j] -= amount; s.X[j] <= dustOfLargest*largest {
			s.X[j] = p.ColLower[j]
		}
	}
	for i, change := range effect {
		activities[i] += change * amount
	}
	return true
}
