package extract

import (
	"math"

	"intertie/internal/ledger"
	"intertie/model/lp"
)

// cancelTolerance is the relative size below which two coefficients count as opposite.
const cancelTolerance = 1e-12

// longestChain is how many times activities are lowered, as one that stops may leave its supplier idle.
const longestChain = 8

// dropNeedless cancels what flows both ways at once under one contract or in a storage, reserve that its buyer does
// not need, and free activity whose output is thrown away, wherever that breaks no row and costs
// nothing more. The plan stays optimal, so the prices still hold.
func (s *Solution) dropNeedless() {
	activities := s.LP.Problem.Activities(s.X)
	s.netFlows(activities)
	// Reserve that is passed on is needed until the next region gives it up, hence a pass for each.
	s.lowerAll(activities, ledger.Lent, len(s.Scenario.Regions))
	s.netStorage(activities)
	s.lowerAll(activities, ledger.Activity, longestChain)
	s.raiseCredits(activities)
}

// raiseCredits counts each storage for all that it can give at the peak, and not only for what is needed.
func (s *Solution) raiseCredits(activities []float64) {
	p := s.LP.Problem
	for j, label := range s.Cols {
		if label.Kind != ledger.Dependable {
			continue
		}
		rows, values := p.A.Column(j)
		rise := p.ColUpper[j] - s.X[j]
		for k, i := range rows {
			rise = min(rise, headroom(p, activities, i, values[k]))
		}
		s.X[j] += rise
		for k, i := range rows {
			activities[i] += rise * values[k]
		}
	}
}

// headroom returns how many times a change fits into what a row has to spare.
func headroom(p *lp.Problem, activities []float64, row int32, change float64) float64 {
	room := p.RowUpper[row] - activities[row]
	if change < 0 {
		room = activities[row] - p.RowLower[row]
	}
	return max(0, room) / math.Abs(change)
}

func (s *Solution) netFlows(activities []float64) {
	type route struct {
		item, contract, from, to string
		period, slice            int
	}
	used := map[route]int{}
	for j, label := range s.Cols {
		if label.Kind != ledger.Flow && label.Kind != ledger.Lent || s.X[j] <= 0 {
			continue
		}
		used[route{label.Item, label.Variant, label.Region, label.Peer, label.Period, label.Slice}] = j
		if back, both := used[route{label.Item, label.Variant, label.Peer, label.Region, label.Period, label.Slice}]; both {
			s.lower(activities, whole(j), whole(back))
		}
	}
}

// lowerAll lowers each column of a kind that costs nothing, until none can be or the passes run out.
func (s *Solution) lowerAll(activities []float64, kind ledger.Kind, passes int) {
	for changed := true; changed && passes > 0; passes-- {
		changed = false
		for j, label := range s.Cols {
			if s.X[j] > 0 && s.LP.Problem.Cost[j] == 0 && label.Kind == kind {
				changed = s.lower(activities, whole(j)) || changed
			}
		}
	}
}

// lower takes the same amount, times its coefficient, off each of some columns: as much as their bounds
// and rows allow. It reports whether there was any.
func (s *Solution) lower(activities []float64, terms ...ledger.Term) bool {
	p := s.LP.Problem
	amount, largest, saving := math.Inf(1), 0.0, 0.0
	effect := map[int32]float64{}
	for _, t := range terms {
		bound := p.ColLower[t.Col]
		if t.Coef < 0 {
			bound = p.ColUpper[t.Col]
		}
		amount, largest, saving = min(amount, (s.X[t.Col]-bound)/t.Coef), max(largest, s.X[t.Col]), saving+t.Coef*p.Cost[t.Col]
		rows, values := p.A.Column(t.Col)
		for k, i := range rows {
			if effect[i] -= t.Coef * values[k]; math.Abs(effect[i]) <= cancelTolerance*math.Abs(values[k]) {
				delete(effect, i)
			}
		}
	}
	for i, change := range effect {
		amount = min(amount, headroom(p, activities, i, change))
	}
	if saving < 0 || amount <= cancelTolerance*largest {
		return false
	}
	for _, t := range terms {
		if s.X[t.Col] -= t.Coef * amount; s.X[t.Col] <= zeroToleranceOfLargest*largest {
			s.X[t.Col] = p.ColLower[t.Col]
		}
	}
	for i, change := range effect {
		activities[i] += change * amount
	}
	return true
}

func whole(col int) ledger.Term { return ledger.Term{Col: col, Coef: 1} }
