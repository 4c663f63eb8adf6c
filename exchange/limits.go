package exchange

import (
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
	for p := range ln.stock.Total {
		within := func(label ledger.Label, use ledger.Expr) {
			ln.keepWithin(label, use, ln.trade.CapacityFactor.Or(p, label.Slice, 1)*ln.Calendar.Span(p, label.Slice))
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
				limited[steady.Terms[0].Col] = len(ln.trade.CapacityFactor) <= 1
				within(subject.At(p, s), steady)
			}
		}
	}
}

// keepWithin adds use ≤ share × k × CAP, as a limit that more capacity would ease.
func (ln *line) keepWithin(label ledger.Label, use ledger.Expr, share float64) {
	room := ln.k * share
	limit := ln.AtMost(label, use.Plus(-room, ln.stock.Total[label.Period]), 0)
	ln.Lines = append(ln.Lines, ledger.LineLimit{Trade: ln.trade.Name, Period: label.Period, Limit: limit, PerCapacity: room})
}

// rated sums what some contracts carry, measured at the end where the line is rated.
func (ln *line) rated(ways []*direction, period int, kinds ...model.ContractKind) *ledger.Sum {
	sum := ln.Calendar.Sum(period, ln.timingMatters())
	for _, d := range ways {
		factor := 1.0
		if ln.trade.RatedAt == model.Sender {
			factor /= d.Efficiency.Or(period, 1)
		}
		for _, kind := range kinds {
			if profiles := d.carried[kind]; profiles != nil {
				sum.Add(factor, profiles[period])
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
			ln.keepWithin(ln.subject.Limit("availability").At(p, ledger.Year), activity, availability*allowed)
		}
		bound("activity", p, activity, t.MinActivity.Min(p), t.MaxActivity.Max(p))
		overall.Add(float64(period.Years), activity)
	}
	bound("total_activity", ledger.Horizon, overall, t.MinTotalActivity.Min(0), t.MaxTotalActivity.Max(0))
}
