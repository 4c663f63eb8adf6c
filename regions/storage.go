package regions

import (
	"math"
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
)

// store is a storage being written.
type store struct {
	*model.Storage
	subject *ledger.Subject
	// floor and ceiling label the limits on its level.
	floor, ceiling *ledger.Subject
	// These are the values in force, whether or not they differ by slice.
	dischargeEfficiency, minLevel model.Sliced
	// overdrawn says that the level may be negative.
	overdrawn bool
	// Either stock is nil if unlimited.
	power, energy *ledger.Stock
	// net is N_ps, the energy per year that enters the store in a slice, less what leaves it.
	// stepped is the same with the rates of each bracket added up, for the levels within a day.
	net, stepped [][]ledger.Expr
	// levels are those at which the seasons open, and ends those at which the periods end.
	levels, ends *ledger.Quantity
}

// filling weighs what enters a store against what leaves it.
var filling = signs{ledger.Charged: 1, ledger.Inflow: 1, ledger.Discharged: -1, ledger.Spilled: -1}

// addStorage must follow the technologies, whose modes may fill and draw the storage.
// The quantities inside a store have its name as their Detail.
func (b *block) addStorage(s *model.Storage) {
	subject := b.subject(ledger.Level, "storages", s.Name)
	subject.Item = s.Name
	st := &store{Storage: s, subject: subject, levels: b.Record(subject.Of(s.Name))}
	st.dischargeEfficiency, st.minLevel = s.DischargeEfficiencyBySlice.Else(s.DischargeEfficiency), s.MinLevelBySlice.Else(s.MinLevel)
	st.ends = b.Record(st.levels.As(ledger.EndLevel))
	st.overdrawn = slices.ContainsFunc(st.minLevel, func(least model.Series) bool { return slices.Min(append(model.Series{0}, least...)) < 0 })
	st.floor, st.ceiling = subject.Limit("min_level"), subject.As(ledger.StorageSize, "energy")
	st.power = b.Stock(subject.As(ledger.Capacity, "power"), &s.Power, ledger.StockOptions{})
	st.energy = b.Stock(subject.As(ledger.EnergyCapacity, "energy").In("energy"), &s.Energy, ledger.StockOptions{Energy: true})
	if len(s.Hours) > 0 && st.power != nil {
		st.energy = b.energyFromHours(st)
	}
	if s.Commodity != "" {
		b.addEquipment(st)
	}
	if st.hasInflow() {
		b.addInflow(st)
	}
	flows := lists.Filter(b.Quantities(b.Owner), func(q *ledger.Quantity) bool { return q.Detail == s.Name && filling[q.Kind] != 0 })
	for p := range b.Calendar.Periods {
		net := b.stored(flows, p, filling)
		st.net, st.stepped = append(st.net, net), append(st.stepped, b.joinBrackets(p, net))
		b.limitStorageRate(st, "max_charge_rate", flows, p, ledger.Charged, s.MaxChargeRate)
		b.limitStorageRate(st, "max_discharge_rate", flows, p, ledger.Discharged, s.MaxDischargeRate)
	}
	switch cycle := b.Scenario.CycleOf(s); {
	case b.Scenario.Stepped():
		b.trackSteps(st, cycle)
	case cycle == model.DailyCycle:
		b.trackDays(st)
	case cycle == model.RestartCycle:
		b.trackRestarts(st)
	default:
		b.trackSeasons(st)
	}
	b.stores = append(b.stores, st)
}

// energyFromHours returns E = hours / 8760 × k × power / discharge efficiency.
func (b *block) energyFromHours(st *store) *ledger.Stock {
	totals, builds := b.Record(st.subject.As(ledger.EnergyCapacity)), b.Record(st.subject.As(ledger.NewEnergy))
	energy := &ledger.Stock{}
	for p, power := range st.power.Total {
		energy.Total = append(energy.Total, power.Times(b.energyPerPower(st, p)))
		energy.New = append(energy.New, st.power.New[p].Times(b.energyPerPower(st, p)))
		totals.AddExpr(p, ledger.Year, energy.Total[p])
		builds.AddExpr(p, ledger.Year, energy.New[p])
	}
	return energy
}

func (b *block) energyPerPower(st *store, period int) float64 {
	return st.Hours.At(period) / ledger.HoursPerYear * b.CapacityToActivity(0) / st.dischargeEfficiency.Or(period, 0, 1)
}

// hasRuleCurve reports whether the limits on the level differ by slice. Those of an ordinary slice then
// need a check at both its ends, since one slice's end is no longer covered by the next one's start.
func (st *store) hasRuleCurve() bool { return max(len(st.minLevel), len(st.MaxLevel)) > 1 }

// keepWithin adds min level × E ≤ level ≤ max level × E.
func (b *block) keepWithin(st *store, period, slice int, level ledger.Expr) {
	b.keepAbove(st, period, slice, level)
	b.keepBelow(st, period, slice, level)
}

func (b *block) keepAbove(st *store, period, slice int, level ledger.Expr) {
	if st.energy != nil {
		level = level.Plus(-st.minLevel.Or(period, slice, 0), st.energy.Total[period])
	}
	b.AtLeast(st.floor.At(period, slice), level, 0)
}

func (b *block) keepBelow(st *store, period, slice int, level ledger.Expr) {
	if st.energy != nil {
		b.AtMost(st.ceiling.At(period, slice), level.Plus(-st.MaxLevel.Or(period, slice, 1), st.energy.Total[period]), 0)
	}
}

// kept returns the share of the level that is left after one occurrence of a slice.
func (b *block) kept(st *store, period, slice int) float64 {
	if len(st.SelfDischarge) == 0 {
		return 1
	}
	return math.Pow(1-st.SelfDischarge.Or(period, slice, 0), b.Calendar.Hours[period][slice])
}
