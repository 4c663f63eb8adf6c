package exchange

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// limitToCapacity adds, for one direction or for the sum of both, in each slice:
//
//	spot + firm ≤ cf_s k h_s CAP,   firm + k h_s g ≤ cf_s k h_s CAP
func (ln *line) limitToCapacity(ways ...*direction) {
	if ln.stock == nil {
		return
	}
	subject := ln.subject.As(ledger.RateLimit)
	subject.Region, subject.Peer = ways[0].From, ways[0].To
	reserving := subject.In(string(model.Reserve))
	varies := slices.ContainsFunc(ways, func(d *direction) bool { return max(len(d.CapacityFactor), len(d.EfficiencyBySlice)) > 1 })
	for p := range ln.stock.Total {
		within := func(label ledger.Label, use ledger.Expr) {
			ways[0].keepWithin(label, use, ways[0].CapacityFactor.Or(p, label.Slice, 1)*ln.Calendar.Span(p, label.Slice))
		}
		spot, firm, reserve := ln.rated(ways, p, model.Spot), ln.rated(ways, p, model.Firm), ln.rated(ways, p, model.Reserve)
		// A firm rate with nothing beside it needs its limit only once, if that is the same in every slice.
		limited := map[int]bool{}
		for cell, steady := range firm.Cells {
			s := firm.Slice(cell)
			if !reserve.Cells[cell].IsZero() {
				within(reserving.At(p, s), steady.Plus(1, reserve.Cells[cell]))
			}
			switch {
			case !spot.Cells[cell].IsZero():
				within(subject.At(p, s), steady.Plus(1, spot.Cells[cell]))
			case !steady.IsZero() && !limited[steady.Terms[0].Col]:
				limited[steady.Terms[0].Col] = !varies
				within(subject.At(p, s), steady)
			}
		}
	}
}

// keepWithin adds use ≤ share × k × CAP, as a limit that more capacity would ease.
// CAP counts this direction's own residual capacity.
func (d *direction) keepWithin(label ledger.Label, use ledger.Expr, share float64) {
	room, extra := d.k*share, d.Residual.At(label.Period)-d.trade.Capacity.Residual.At(label.Period)
	limit := d.AtMost(label, use.Plus(-room, d.stock.Total[label.Period]), room*extra)
	d.Lines = append(d.Lines, ledger.LineLimit{Trade: d.trade.Name, Period: label.Period, Limit: limit, PerCapacity: room})
}

// rated sums what some contracts carry, measured at the end where the line is rated.
func (ln *line) rated(ways []*direction, period int, kinds ...model.ContractKind) *ledger.Sum {
	sum := ln.Calendar.Sum(period, ln.timingMatters())
	for _, d := range ways {
		for _, kind := range kinds {
			switch profiles := d.carried[kind]; {
			case profiles == nil:
			case ln.trade.RatedAt == model.Sender:
				sum.Add(1, ln.Calendar.Over(period, profiles[period], d.EfficiencyBySlice))
			default:
				sum.Add(1, profiles[period])
			}
		}
	}
	return sum
}

// limitActivity bounds ACT_p, the energy of both directions together:
//
//	ACT_p ≤ availability Σ_s cf_s k h_s CAP,   min ≤ ACT_p ≤ max,   min ≤ Σ_p n_p ACT_p ≤ max
func (ln *line) limitActivity(ways []*direction) {
	t := ln.trade
	if len(t.Availability)+len(t.MinActivity)+len(t.MaxActivity)+len(t.MinTotalActivity)+len(t.MaxTotalActivity) == 0 {
		return
	}
	bound := func(key string, period int, activity ledger.Expr, least, most float64) {
		if least > 0 {
			ln.AtLeast(ln.subject.Limit("min_"+key).At(period, ledger.Year), activity, least)
		}
		ln.AtMost(ln.subject.Limit("max_"+key).At(period, ledger.Year), activity, most)
	}
	var overall ledger.Expr
	for p, period := range ln.Scenario.Periods {
		var activity ledger.Expr
		for _, cell := range ln.rated(ways, p, model.Spot, model.Firm).Cells {
			activity.Add(1, cell)
		}
		if availability := t.Availability.Or(p, 1); availability < 1 && ln.stock != nil {
			allowed := 0.0
			for s, share := range ln.Calendar.Share[p] {
				allowed += t.CapacityFactor.Or(p, s, 1) * share
			}
			ways[0].keepWithin(ln.subject.Limit("availability").At(p, ledger.Year), activity, availability*allowed)
		}
		bound("activity", p, activity, t.MinActivity.Min(p), t.MaxActivity.Max(p))
		overall.Add(float64(period.Years), activity)
	}
	bound("total_activity", ledger.Horizon, overall, t.MinTotalActivity.Min(0), t.MaxTotalActivity.Max(0))
}
