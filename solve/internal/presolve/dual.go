package presolve

import (
	"math"

	"intertie/model/lp"
)

const (
	// dualSweeps carries bounds on the duals that many columns along a chain.
	dualSweeps = 4
	// strictSignTol is the share of its terms by which a multiplier must clear zero.
	strictSignTol = 1e-7
)

// applyDualBounds bounds the duals over the whole dual feasible set. A row whose dual
// cannot be zero is an equality, and a column whose reduced cost cannot be zero is fixed.
//
// Each such step drops a dual constraint that is nowhere tight, which leaves a convex
// set as it was. So one set of bounds serves for all the steps.
func (w *work) applyDualBounds() {
	duals := w.dualBounds()
	for j := range int32(len(w.cols)) {
		if len(w.cols[j].entries) == 0 || w.noOptimum {
			continue
		}
		price, cost := w.priceRange(j, duals), w.cost[j]
		if price.most.infinite == 0 && cost-price.most.total > strictSignTol*(w.cols[j].size+price.most.size) {
			w.fix(j, lp.AtLower)
		} else if price.least.infinite == 0 && price.least.total-cost > strictSignTol*(w.cols[j].size+price.least.size) {
			w.fix(j, lp.AtUpper)
		}
	}
	for i := range int32(len(w.rows)) {
		row, y := &w.rows[i], duals[i]
		if row.removed || row.fixed() || y.lower <= 0 && y.upper >= 0 {
			continue
		}
		side := pressedBy(y.lower)
		if bound := row.at(side); finite(bound) {
			w.steps = append(w.steps, &tightRow{row: i, side: side})
			w.setRowBounds(i, interval{bound, bound})
		}
	}
}

// multiplierSigns returns the range of the multiplier of a variable with these bounds.
func multiplierSigns(bounds interval) (signs interval) {
	if finite(bounds.upper) {
		signs.lower = -inf
	}
	if finite(bounds.lower) {
		signs.upper = inf
	}
	return signs
}

func (w *work) dualBounds() []interval {
	duals := make([]interval, len(w.rows))
	for i := range w.rows {
		duals[i] = multiplierSigns(w.rows[i].interval)
	}
	for sweep, tightened := 0, true; sweep < dualSweeps && tightened; sweep++ {
		tightened = false
		for k := range w.cols {
			j := k
			if sweep%2 == 1 { // a chain may run either way
				j = len(w.cols) - 1 - k
			}
			if col := &w.cols[j]; len(col.entries) > 0 && !(finite(col.lower) && finite(col.upper)) {
				tightened = w.tightenDuals(int32(j), duals) || tightened
			}
		}
	}
	return duals
}

// tightenDuals applies column j's constraint, that cost - Σ a y has the sign its bounds allow.
func (w *work) tightenDuals(j int32, duals []interval) (tightened bool) {
	col, price := &w.cols[j], w.priceRange(j, duals)
	if price.least.infinite > 1 && price.most.infinite > 1 {
		return false
	}
	allowed := interval{w.cost[j], w.cost[j]}.plus(multiplierSigns(col.interval).times(-1))
	for _, e := range col.entries {
		y := &duals[e.index]
		room := price.room(y.times(e.value), allowed)
		// Widening keeps roundoff from passing for a strict sign.
		room.lower -= strictSignTol * (col.size + price.most.size)
		room.upper += strictSignTol * (col.size + price.least.size)
		const tighteningTol = 1e-3
		room = room.over(e.value)
		if room.lower-tighteningTol*math.Abs(room.lower) > y.lower {
			y.lower, tightened = room.lower, true
		}
		if room.upper+tighteningTol*math.Abs(room.upper) < y.upper {
			y.upper, tightened = room.upper, true
		}
		w.noOptimum = w.noOptimum || y.lower > y.upper
	}
	return tightened
}

// priceRange returns the range of Σ a y over column j.
func (w *work) priceRange(j int32, duals []interval) (price activity) {
	for _, e := range w.cols[j].entries {
		price.add(duals[e.index].times(e.value))
	}
	return price
}

type tightRow struct {
	row  int32
	side lp.BasisStatus
}

func (r *tightRow) undo(s *solution) {
	if s.rows[r.row] != lp.Basic {
		s.rows[r.row] = r.side
	}
}
