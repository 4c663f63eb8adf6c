package extract

import (
	"math"
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// balanceTolerance is the share of the flows in a balance below which a surplus is a rounding error.
const balanceTolerance = 1e-8

// surplus lists the supply that nothing uses, in the regions and in the pools.
func (s *Solution) surplus() []model.Surplus {
	var table []model.Surplus
	for _, region := range s.Scenario.Regions {
		var balances tally[string, []*ledger.Quantity]
		for _, q := range s.Quantities(region.Name) {
			if ledger.Supply[q.Kind] != 0 {
				terms := balances.at(q.Detail, nil)
				*terms = append(*terms, q)
			}
		}
		for _, terms := range balances.rows {
			table = s.appendSurplus(table, terms)
		}
	}
	return s.appendLeftInPools(table)
}

// appendSurplus adds that of one balance. In a period with demand at any time, only the year has one.
func (s *Solution) appendSurplus(table []model.Surplus, terms []*ledger.Quantity) []model.Surplus {
	for p := range s.Calendar.Periods {
		sliced := s.Sliced(terms[0].Detail) && !slices.ContainsFunc(terms, func(q *ledger.Quantity) bool { return q.IsAnytime() && len(q.Periods[p]) > 0 })
		net, gross := s.byCell(p, sliced), s.byCell(p, sliced)
		for _, q := range terms {
			sign := ledger.Supply[q.Kind]
			for cell, value := range s.byCell(p, sliced, q) {
				net[cell], gross[cell] = net[cell]+sign*value, gross[cell]+math.Abs(value)
			}
		}
		for cell, value := range net {
			if value > balanceTolerance*gross[cell] {
				table = append(table, model.Surplus{
					Region: terms[0].Region, Commodity: terms[0].Detail, Period: s.year(p), Slice: s.cellName(sliced, cell), Value: value,
				})
			}
		}
	}
	return table
}

// appendLeftInPools adds what a pool of a commodity receives and does not hand out.
func (s *Solution) appendLeftInPools(table []model.Surplus) []model.Surplus {
	if len(s.Scenario.Pools) == 0 {
		return table
	}
	type balance struct {
		ledger.Label
		net, gross float64
	}
	var pools tally[int32, balance]
	for j, label := range s.Cols {
		if label.Kind != ledger.Flow || label.Variant != "pool" {
			continue
		}
		rows, values := s.LP.Problem.A.Column(j)
		for k, i := range rows {
			if s.Rows[i].Kind == ledger.PoolBalance {
				b := pools.at(i, balance{Label: s.Rows[i]})
				b.net, b.gross = b.net+values[k]*s.X[j], b.gross+s.X[j]
			}
		}
	}
	for _, b := range pools.rows {
		if b.net > balanceTolerance*b.gross {
			table = append(table, model.Surplus{Pool: b.Item, Commodity: b.Detail, Period: s.year(b.Period), Slice: s.sliceName(b.Slice), Value: b.net})
		}
	}
	return table
}
