package regions

import (
	"intertie/internal/ledger"
	"intertie/model"
)

// store is a storage being written.
type store struct {
	*model.Storage
	subject *ledger.Subject
	// floor and ceiling label the limits on its level.
	floor, ceiling *ledger.Subject
	// Either stock is nil if unlimited.
	power, energy *ledger.Stock
	// net is N_ps, the energy per year that enters the store in a slice, less what leaves it.
	// stepped is the same with the rates of each bracket added up, for the levels within a day.
	net, stepped [][]ledger.Expr
	levels       *ledger.Quantity
}

// filling weighs what enters a store against what leaves it.
var filling = signs{ledger.Charged: 1, ledger.Inflow: 1, ledger.Discharged: -1, ledger.Spilled: -1}

// addStorage must follow the technologies, whose modes may fill and draw the storage.
// The quantities inside a store have its name as their Detail.
func (b *block) addStorage(s *model.Storage) {
	subject := b.subject(ledger.Level, "storages", s.Name)
	subject.Item = s.Name
	st := &store{Storage: s, subject: subject, levels: b.Record(subject.Of(s.Name))}
	st.floor, st.ceiling = subject.Limit("min_level"), subject.As(ledger.StorageSize, "energy")
	st.power = b.Stock(subject.As(ledger.Capacity, "power"), &s.Power, ledger.StockOptions{})
	st.energy = b.Stock(subject.As(ledger.EnergyCapacity, "energy").In("energy"), &s.Energy, ledger.StockOptions{Energy: true})
	if len(s.Hours) > 0 && st.power != nil {
		st.energy = b.energyFromHours(st)
	}
	if s.Commodity != "" {
		b.addEquipment(st)
	}
	if len(s.Inflow) > 0 {
		b.addInflow(st)
	}
	var flows []*ledger.Quantity
	for _, q := range b.Quantities(b.Owner) {
		if q.Detail == s.Name && filling[q.Kind] != 0 {
			flows = append(flows, q)
		}
	}
	for p := range b.Calendar.Periods {
		net := b.stored(flows, p, filling)
		st.net, st.stepped = append(st.net, net), append(st.stepped, b.joinBrackets(p, net))
		b.limitStorageRate(st, "max_charge_rate", flows, p, ledger.Charged, s.MaxChargeRate)
		b.limitStorageRate(st, "max_discharge_rate", flows, p, ledger.Discharged, s.MaxDischargeRate)
	}
	if s.Cycle == model.YearlyCycle || s.Cycle == model.NoCycle {
		b.trackSeasons(st)
	} else {
		b.trackDays(st)
	}
	b.stores = append(b.stores, st)
}

// energyFromHours returns E = hours / 8760 × k × power / discharge efficiency.
func (b *block) energyFromHours(st *store) *ledger.Stock {
	totals, builds := b.Record(st.subject.As(ledger.EnergyCapacity)), b.Record(st.subject.As(ledger.NewEnergy))
	energy := &ledger.Stock{}
	for p, power := range st.power.Total {
		perPower := st.Hours.At(p) / ledger.HoursPerYear * b.CapacityToActivity(0) / st.DischargeEfficiency.Or(p, 1)
		energy.Total = append(energy.Total, power.Times(perPower))
		totals.AddExpr(p, ledger.Year, energy.Total[p])
		builds.AddExpr(p, ledger.Year, st.power.New[p].Times(perPower))
	}
	return energy
}

// addEquipment adds what the storage takes from the grid and gives to it: in + out ≤ k h_s power.
func (b *block) addEquipment(st *store) {
	in, out := b.Record(st.subject.As(ledger.StorageInput).Of(st.Commodity)), b.Record(st.subject.As(ledger.StorageOutput).Of(st.Commodity))
	charged, discharged := b.Record(st.levels.As(ledger.Charged)), b.Record(st.levels.As(ledger.Discharged))
	rate := st.subject.As(ledger.RateLimit, "power")
	for p := range b.Calendar.Periods {
		for s, share := range b.Calendar.Share[p] {
			use := ledger.Var(b.Column(out.At(p, s)))
			out.AddExpr(p, s, use)
			if !st.CannotCharge {
				taken := ledger.Var(b.Column(in.At(p, s)))
				in.AddExpr(p, s, taken)
				use.Add(1, taken)
			}
			if st.power != nil {
				b.AtMost(rate.At(p, s), use.Plus(-b.CapacityToActivity(0)*share, st.power.Total[p]), 0)
			}
		}
		charged.Add(p, st.ChargeEfficiency.Or(p, 1), in.Periods[p])
		discharged.Add(p, 1/st.DischargeEfficiency.Or(p, 1), out.Periods[p])
		b.Pay(ledger.Entry{Item: st.Name, Kind: model.VariableCost, Period: p}, st.VariableCost.At(p), out.Periods[p].Total())
	}
}

// addInflow adds what nature brings, and the spillway.
func (b *block) addInflow(st *store) {
	inflow, spilled := b.Record(st.levels.As(ledger.Inflow, "inflow")), b.Record(st.levels.As(ledger.Spilled))
	for p := range b.Calendar.Periods {
		for s, share := range b.Calendar.Share[p] {
			inflow.AddExpr(p, s, ledger.Expr{Constant: st.Inflow.At(p) * st.InflowProfile.Or(p, s, share)})
			spilled.AddExpr(p, s, ledger.Var(b.Column(spilled.At(p, s))))
		}
	}
}

// keepWithin adds min level × E ≤ level ≤ E.
func (b *block) keepWithin(st *store, period, slice int, level ledger.Expr) {
	least := st.floor.At(period, slice)
	if st.energy == nil {
		b.AtLeast(least, level, 0)
		return
	}
	size := st.energy.Total[period]
	b.AtLeast(least, level.Plus(-st.MinLevel.At(period), size), 0)
	b.AtMost(st.ceiling.At(period, slice), level.Plus(-1, size), 0)
}
