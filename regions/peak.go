package regions

import (
	"intertie/internal/ledger"
	"intertie/model"
)

// load is what consumers and technologies take. A storage can stop charging, so it is no load.
var load = signs{ledger.Demand: 1, ledger.Input: 1, ledger.Unserved: -1, ledger.GivenUp: -1}

// peak adds the thesis's A² rows, as yearly rates:
//
//	Σ contribution × output ratio × k × CAP + Σ credit × received / h_s - Σ charge × sent / h_s
//	    ≥ (1 + reserve margin) × peak factor × load / h_s
func (b *block) peak(peak *model.Peak) {
	subject := b.subject(ledger.Peak, "peak", peak.Commodity).Of(peak.Commodity)
	applies := b.Calendar.Among(peak.Slices)
	for p := range b.Calendar.Periods {
		loads := b.sum(peak.Commodity, p, true, load)
		margins := b.sum(peak.Commodity, p, true, signs{ledger.PeakTraded: 1})
		factor := (1 + peak.ReserveMargin.At(p)) * peak.PeakFactor.Or(p, 1)
		for s, margin := range margins.Cells {
			if applies[s] {
				b.addDependable(&margin, peak.Commodity, p, s)
				b.addStoredPower(&margin, peak.Commodity, p)
				margin.Add(-factor/b.Calendar.Share[p][s], loads.Cells[s])
				b.requireSurplus(subject.At(p, s), margin)
			}
		}
	}
}

// addStoredPower adds the rate that the region's storages can be counted on for.
func (b *block) addStoredPower(sum *ledger.Expr, commodity string, period int) {
	for _, st := range b.stores {
		if st.power != nil && st.Commodity == commodity {
			sum.Add(st.PeakContribution.Or(period, 1)*b.CapacityToActivity(0), st.power.Total[period])
		}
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
				steady.Add(surplus[q.Kind], q.Periods[p])
			}
		}
		for s, taken := range b.sum(limit.Commodity, p, true, load).Cells {
			if applies[s] {
				b.Row(subject.At(p, s), steady.Cells[s].Plus(-share, taken), -ledger.Inf, 0)
			}
		}
	}
}
