package regions

import (
	"intertie/internal/ledger"
	"intertie/model"
)

// peak adds the thesis's A² rows, as yearly rates:
//
//	Σ contribution × output ratio × k × CAP + Σ credit × received / h_s - Σ charge × sent / h_s
//	    ≥ (1 + reserve margin) × peak factor × load / h_s
func (b *block) peak(peak *model.Peak) {
	subject := b.subject(ledger.Peak, "peak", peak.Commodity).Of(peak.Commodity)
	applies := b.Calendar.Among(peak.Slices)
	for _, pl := range b.plants {
		b.recordDependable(pl.subject.Of(peak.Commodity), applies, func(p, s int) ledger.Expr { return pl.dependable(peak.Commodity, p, s) })
	}
	for _, st := range b.stores {
		if st.Commodity == peak.Commodity && st.power != nil {
			b.recordDependable(st.subject.Of(peak.Commodity), applies, b.sustained(st, peak))
		}
	}
	for p := range b.Calendar.Periods {
		loads := b.sum(peak.Commodity, p, true, ledger.Load)
		margins := b.sum(peak.Commodity, p, true, ledger.Signs{ledger.PeakTraded: 1, ledger.Dependable: 1})
		factor := (1 + peak.ReserveMargin.At(p)) * peak.PeakFactor.Or(p, 1)
		for s, margin := range margins.Cells {
			if applies[s] {
				margin.Add(-factor/b.Calendar.Share[p][s], loads.Cells[s])
				b.requireSurplus(subject.At(p, s), margin)
			}
		}
	}
}

// recordDependable records what a technology or a storage counts for in each peak row, if anything.
func (b *block) recordDependable(subject *ledger.Subject, applies []bool, rate func(period, slice int) ledger.Expr) {
	var q *ledger.Quantity
	for p := range b.Calendar.Periods {
		for s, isPeak := range applies {
			if !isPeak {
				continue
			}
			e := rate(p, s)
			if e.IsZero() {
				continue
			}
			if q == nil {
				q = b.Record(subject.As(ledger.Dependable))
				b.byDetail[q.Detail] = append(b.byDetail[q.Detail], q)
			}
			q.AddExpr(p, s, e)
		}
	}
}

// sustained returns the yearly rate F that a storage can keep up for as long as the peak lasts:
//
//	F ≤ contribution × k × power,   F × duration / 8760 ≤ discharge efficiency × (max level - min level) × E
//
// F has a column only if the plan decides which limit binds, and slices with the same limits share it.
func (b *block) sustained(st *store, peak *model.Peak) func(period, slice int) ledger.Expr {
	type limits struct {
		period              int
		perPower, perEnergy float64
	}
	subject := st.subject.Of(peak.Commodity).As(ledger.Dependable)
	byPower, byEnergy := subject.As(ledger.RateLimit, "power").In("peak"), st.ceiling.In("peak")
	known := map[limits]ledger.Expr{}
	return func(p, s int) ledger.Expr {
		usable := st.dischargeEfficiency.Or(p, s, 1) * max(0, st.MaxLevel.Or(p, s, 1)-st.minLevel.Or(p, s, 0))
		key := limits{p, st.PeakContribution.Or(p, st.DischargeFactor.Or(p, s, 1)) * b.CapacityToActivity(0), usable * ledger.HoursPerYear / peak.Duration.Or(p, 1)}
		power := st.power.Total[p]
		switch {
		case st.energy == nil || key.perPower == 0:
			return power.Times(key.perPower)
		case len(st.Hours) > 0:
			return power.Times(min(key.perPower, key.perEnergy*b.energyPerPower(st, p)))
		case len(power.Terms)+len(st.energy.Total[p].Terms) == 0:
			return ledger.Expr{Constant: min(key.perPower*power.Constant, key.perEnergy*st.energy.Total[p].Constant)}
		}
		rate, made := known[key]
		if !made {
			rate = ledger.Var(b.Column(subject.At(p, s)))
			b.AtMost(byPower.At(p, s), rate.Plus(-key.perPower, power), 0)
			b.AtMost(byEnergy.At(p, s), rate.Plus(-key.perEnergy, st.energy.Total[p]), 0)
			known[key] = rate
		}
		return rate
	}
}

// limitBaseLoad adds, in each night slice:
//
//	base-load output + firm received - firm sent ≤ max share × load
func (b *block) limitBaseLoad(limit *model.BaseLoadLimit) {
	subject := b.subject(ledger.BaseLoadLimit, "base_load_limits", limit.Commodity).Of(limit.Commodity)
	baseLoad := map[string]bool{}
	for _, pl := range b.plants {
		baseLoad[pl.Name] = pl.BaseLoad
	}
	applies := b.Calendar.Among(limit.Slices)
	for p := range b.Calendar.Periods {
		share := limit.MaxShare.Max(p)
		if share == ledger.Inf {
			continue
		}
		steady := b.Calendar.Sum(p, true)
		for _, q := range b.byDetail[limit.Commodity] {
			firm := q.Variant == string(model.Firm) && (q.Kind == ledger.Received || q.Kind == ledger.Sent)
			if firm || q.Kind == ledger.Output && baseLoad[q.Item] {
				steady.Add(ledger.Supply[q.Kind], q.Periods[p])
			}
		}
		for s, taken := range b.sum(limit.Commodity, p, true, ledger.Load).Cells {
			if applies[s] {
				b.Row(subject.At(p, s), steady.Cells[s].Plus(-share, taken), -ledger.Inf, 0)
			}
		}
	}
}
