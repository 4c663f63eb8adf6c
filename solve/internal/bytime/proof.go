package bytime

import (
	"context"
	"math"
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/parallel"
	"intertie/model/lp"
	"intertie/solve/bundle"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/decompose"
	"intertie/solve/internal/lpedit"
	"intertie/solve/internal/recourse"
	"intertie/solve/internal/weather"
)

// audit is what a year's own LP says of a plan and its prices.
type audit struct {
	// gap is how far the prices put the least cost of operation below the plan's, with the investment
	// and the allowances as they are; +Inf if they prove nothing.
	cost, gap float64
	// rents is what the year's prices pay for a unit of each common column and allowance.
	rents []float64
}

// provePlan checks the best plan against each year's original rows, and finds the bound that its prices prove there.
// The duality gap of the whole LP is that of each year's operation, by the year's weight, plus that of the investment.
func (r *run) provePlan(result *bundle.Result) error {
	a := &r.answer
	years, audits := make([]weather.Operation, len(r.years)), make([]audit, len(r.years))
	weights := r.scenario.Probabilities()
	if result.Proof != nil {
		weights = r.weights(result.Proof.Rows)
	}
	err := parallel.New(r.options.Threads).Run(context.Background(), len(years), func(_ context.Context, w int) (err error) {
		y, l := r.years[w], r.ledger(w)
		years[w] = weather.Operation{X: y.plan(l, result), Dual: y.prices(l, result, weights[w]), Weight: weights[w]}
		y.keep(l, w, rowsKeptAfter)
		audits[w], err = y.audit(l, years[w])
		return err
	})
	if err != nil {
		return err
	}
	top, y := r.investment(result.Point, audits, weights)
	if err := certify.Feasible(top, y); err != nil {
		return err
	}

	costs := make([]float64, len(years))
	for w := range years {
		costs[w] = audits[w].cost
	}
	counts := r.scenario.Probabilities()
	if r.scenario.Weather != nil {
		counts = r.scenario.Weather.Weights(costs)
	}
	a.Years, a.Objective = years, 0
	for w, cost := range costs {
		a.Objective += counts[w] * cost
	}
	if result.Proof == nil {
		for w := range years {
			years[w].Weight = counts[w]
		}
	} else if bound, err := certify.Bound(top, y, r.investmentDuals(result.Proof.Rows, weights)); err == nil {
		a.LowerBound = bound - top.Objective(y)
		for w, audit := range audits {
			a.LowerBound += weights[w] * (audit.cost - audit.gap)
		}
		a.LowerBound = min(a.LowerBound, a.Objective)
	}
	a.Gap = decompose.RelativeGap(a.Objective, a.LowerBound)
	return nil
}

// plan returns the year's part of the best plan.
func (y *year) plan(l *ledger.Ledger, result *bundle.Result) []float64 {
	x := make([]float64, len(l.Cols))
	for k, j := range y.cols {
		x[j] = result.Point[y.colAt[k]]
	}
	for _, b := range y.blocks {
		for k, value := range result.Replies[b.index].Detail.(plan).x.Unpack() {
			x[b.cols[k]] = value
		}
	}
	return x
}

// prices returns the duals of the cuts that prove the bound, weighted by the master's multipliers. Only such a
// mean makes each capacity earn its cost. Without a bound it returns those of the best plan's own dispatch.
func (y *year) prices(l *ledger.Ledger, result *bundle.Result, weight float64) []float64 {
	dual := make([]float64, len(l.Rows))
	if result.Proof == nil {
		for _, b := range y.blocks {
			b.scatter(dual, b.block.Duals([]*recourse.Cut{result.Replies[b.index].Detail.(plan).cut}, []float64{1}), 1)
		}
		return dual
	}
	for _, b := range y.blocks {
		b.scatter(dual, b.duals(result.Proof.Witnesses[b.index]), 1/weight)
	}
	for k, i := range y.rows {
		if dual[i] = result.Proof.Rows[y.rowAt[k]]; !y.commonRow[k] {
			dual[i] /= weight
		}
	}
	return dual
}

// scatter enters a multiple of a block's duals among the year's.
func (p *part) scatter(year, dual []float64, factor float64) {
	for k, i := range p.rows {
		if i != noRow {
			year[i] = factor * dual[k]
		}
	}
}

func (y *year) audit(l *ledger.Ledger, o weather.Operation) (audit, error) {
	p := *l.LP.Problem
	if err := certify.Feasible(&p, o.X); err != nil {
		return audit{}, err
	}
	dual := slices.Clone(o.Dual)
	for _, i := range l.CommonRows {
		dual[i] = 0
	}
	a := audit{cost: p.Objective(o.X), gap: math.Inf(1)}
	p.ColLower, p.ColUpper = slices.Clone(p.ColLower), slices.Clone(p.ColUpper)
	for _, j := range y.cols[:y.common+y.allowances] {
		p.ColLower[j], p.ColUpper[j] = o.X[j], o.X[j]
		rent := 0.0
		rows, coefs := p.A.Column(int(j))
		for e, i := range rows {
			rent += coefs[e] * dual[i]
		}
		a.rents = append(a.rents, rent)
	}
	if bound, err := certify.Bound(&p, o.X, dual); err == nil {
		a.gap = a.cost - bound
	}
	return a, nil
}

// roundoffTol is the share of the largest rent below which another is rounding error. As an entry, it would mislead the checks about units.
const roundoffTol = 1e-13

// investment returns the LP of the common columns and the allowances, and the plan in it. It has the common rows and those of the
// limits on average. The rest of each year is summed, by its prices, into one row that the plan meets exactly.
func (r *run) investment(point []float64, audits []audit, weights []float64) (*lp.Problem, []float64) {
	var b lpedit.Builder
	first := r.years[0]
	for i, row := range lpedit.Rows(first.top) {
		if first.commonRow[i] {
			b.AddRow(row)
		}
	}
	var plan, costs []float64
	place := func(w, k int) int32 {
		if k < first.common {
			return int32(k)
		}
		return int32(k + w*first.allowances)
	}
	for k := range first.allowances {
		b.AddRow(lp.Row{})
		for w, y := range r.years {
			b.Extend(place(w, first.common+k), y.probability)
		}
	}
	for w, y := range r.years {
		var row lp.Row
		worth := func(k int) float64 { return math.Abs(audits[w].rents[k]) * r.scale[y.colAt[k]] }
		largest := 0.0
		for k := range audits[w].rents {
			largest = max(largest, worth(k))
		}
		for k, rent := range audits[w].rents {
			j := place(w, k)
			if int(j) == len(plan) {
				b.AddCol(0, y.top.ColLower[k], y.top.ColUpper[k])
				plan, costs = append(plan, point[y.colAt[k]]), append(costs, 0)
			}
			if costs[j] += weights[w] * y.top.Cost[k]; worth(k) > roundoffTol*largest {
				row.Index, row.Value, row.Lower = append(row.Index, j), append(row.Value, rent), row.Lower+rent*plan[j]
			}
		}
		row.Upper = row.Lower
		b.AddRow(row)
	}
	p := b.Problem()
	p.Cost = costs
	return p, plan
}

// investmentDuals returns the duals of that LP, given the master's.
func (r *run) investmentDuals(rows, weights []float64) (dual []float64) {
	for k, common := range r.years[0].commonRow {
		if common {
			dual = append(dual, rows[r.years[0].rowAt[k]])
		}
	}
	for _, i := range r.averageRows {
		dual = append(dual, rows[i])
	}
	return append(dual, weights...)
}
