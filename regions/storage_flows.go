package regions

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// addEquipment adds what the storage takes from the grid and gives to it.
func (b *block) addEquipment(st *store) {
	in, out := b.Record(st.subject.As(ledger.StorageInput).Of(st.Commodity)), b.Record(st.subject.As(ledger.StorageOutput).Of(st.Commodity))
	charged, discharged := b.Record(st.levels.As(ledger.Charged)), b.Record(st.levels.As(ledger.Discharged))
	limit := b.powerLimit(st)
	for p := range b.Calendar.Periods {
		for s := range b.Calendar.Slices {
			var taken ledger.Expr
			given := ledger.Var(b.Column(out.At(p, s)))
			if !st.CannotCharge {
				taken = ledger.Var(b.Column(in.At(p, s)))
			}
			out.AddExpr(p, s, given)
			in.AddExpr(p, s, taken)
			if st.power != nil {
				limit(p, s, taken, given)
			}
		}
		charged.Periods[p] = b.Calendar.Times(p, in.Periods[p], st.ChargeEfficiencyBySlice.Else(st.ChargeEfficiency), 1)
		discharged.Periods[p] = b.Calendar.Over(p, out.Periods[p], st.dischargeEfficiency)
		running := ledger.Entry{Item: st.Name, Kind: model.VariableCost, Period: p}
		b.PayBySlice(running, st.VariableCostBySlice.Else(st.VariableCost), out.Periods[p])
		b.PayBySlice(running, st.ChargeCost, in.Periods[p])
	}
	b.recordGenerated(st, out, charged)
}

// powerLimit returns the function that adds in + out ≤ k h_s power, or, if the storage has a
// factor for either way, in ≤ charge factor × k h_s power and out ≤ discharge factor × k h_s power.
func (b *block) powerLimit(st *store) func(period, slice int, in, out ledger.Expr) {
	rate := st.subject.As(ledger.RateLimit, "power")
	charging := rate.In("charge")
	return func(p, s int, in, out ledger.Expr) {
		full, power := b.CapacityToActivity(0)*b.Calendar.Share[p][s], st.power.Total[p]
		if len(st.ChargeFactor)+len(st.DischargeFactor) == 0 {
			out = out.Plus(1, in)
		} else if !in.IsZero() {
			b.AtMost(charging.At(p, s), in.Plus(-st.ChargeFactor.Or(p, s, 1)*full, power), 0)
		}
		b.AtMost(rate.At(p, s), out.Plus(-st.DischargeFactor.Or(p, s, 1)*full, power), 0)
	}
}

// recordGenerated records the output of a storage that has a source of its own: all that it gives
// out, less what that would owe to the same commodity, taken in by its own pumps or a technology's.
//
//	generated_s = out_s - discharge efficiency × pumped_s
func (b *block) recordGenerated(st *store, out, ownCharge *ledger.Quantity) {
	takers := map[[2]string]bool{} // by technology and mode
	var charges []*ledger.Quantity
	for _, q := range b.Quantities(b.Owner) {
		switch {
		case q.Kind == ledger.Input && q.Detail == st.Commodity:
			takers[[2]string{q.Item, q.Variant}] = true
		case q.Kind == ledger.Charged && q.Detail == st.Name && q != ownCharge:
			charges = append(charges, q)
		}
	}
	pumps := slices.DeleteFunc(slices.Clone(charges), func(q *ledger.Quantity) bool { return !takers[[2]string{q.Item, q.Variant}] })
	if !st.hasInflow() && st.InitialLevel == 0 && len(pumps) == len(charges) {
		return
	}
	generated := b.Record(out.As(ledger.Generated))
	for p := range b.Calendar.Periods {
		generated.Add(p, 1, out.Periods[p])
		for _, pump := range append(pumps, ownCharge) {
			generated.Add(p, -1, b.Calendar.Times(p, pump.Periods[p], st.dischargeEfficiency, 1))
		}
	}
}

func (st *store) hasInflow() bool { return len(st.Inflow)+len(st.InflowPower) > 0 }

// addInflow adds what nature brings, and the spillway. Where time runs step by step, or pumps could
// get rid of a surplus that counts, only what arrives in a slice can be spilled in it.
func (b *block) addInflow(st *store) {
	inflow, spilled := b.Record(st.levels.As(ledger.Inflow, "inflow")), b.Record(st.levels.As(ledger.Spilled))
	for p := range b.Calendar.Periods {
		inflow.Periods[p] = b.divide(p, st.Inflow, st.InflowProfile, st.InflowPower)
		if b.Scenario.Stepped() || !st.CannotCharge && b.CountsSurplus(st.Commodity) {
			for _, part := range inflow.Periods[p] {
				spill := ledger.Var(b.Column(spilled.At(p, part.Slice)))
				b.AtMost(spilled.At(p, part.Slice), spill, part.Coef)
				spilled.AddExpr(p, part.Slice, spill)
			}
		} else {
			for s := range b.Calendar.Slices {
				spilled.AddExpr(p, s, ledger.Var(b.Column(spilled.At(p, s))))
			}
		}
		b.PayBySlice(ledger.Entry{Item: st.Name, Kind: model.VariableCost, Period: p}, st.SpillCost, spilled.Periods[p])
	}
}
