package model

// Cycle is the span over which a storage returns to its level.
type Cycle string

// The cycles of a storage. The empty string means DailyCycle, or YearlyCycle if the scenario is Stepped.
const (
	DailyCycle  Cycle = "day"
	YearlyCycle Cycle = "year"
	// NoCycle carries the level from year to year, from InitialLevel to at least FinalLevel.
	NoCycle Cycle = "horizon"
	// RestartCycle carries nothing over: each year starts anew from InitialLevel.
	RestartCycle Cycle = "restart"
)

// Storage moves energy in time.
type Storage struct {
	Name  string
	Cycle Cycle
	// Commodity is what the storage's own equipment takes in and gives out, within Power.
	// Without it, only the modes of technologies fill and draw the storage.
	Commodity string
	// CannotCharge marks a dam without pumps.
	CannotCharge bool
	// The efficiencies are 1 by default. VariableCost is per unit given out.
	ChargeEfficiency, DischargeEfficiency, VariableCost Series
	// Power limits the rate in and the rate out, both measured at the grid. Energy limits the
	// level, in units of energy. Either is unlimited if not given.
	Power, Energy Capacity
	// Hours, if given, replaces Energy: the level is at most what Power gives in that many hours.
	Hours Series
	// PeakContribution is the share of Power that counts toward the peak; 1 by default.
	PeakContribution Series
	// Inflow arrives free each year, divided by InflowProfile (by default as the year is),
	// and may be spilled.
	Inflow        Series
	InflowProfile Sliced
	// MaxChargeRate and MaxDischargeRate limit what enters and what leaves the store in a slice,
	// as a yearly rate. They cover the modes of technologies too, and not Inflow.
	MaxChargeRate, MaxDischargeRate Series
	// MinLevel is the share of the energy capacity that must stay in store.
	MinLevel                 Series
	InitialLevel, FinalLevel float64

	// These replace the fields of the same name where the value differs by slice.
	ChargeEfficiencyBySlice, DischargeEfficiencyBySlice, VariableCostBySlice, MinLevelBySlice Sliced
	// ChargeCost is per unit taken in, and SpillCost per unit spilled.
	// HoldingCost is per unit in store and hour.
	ChargeCost, SpillCost, HoldingCost Sliced
	// ChargeFactor and DischargeFactor are the shares of Power that can be used each way.
	// If either is given, each way is limited on its own, and not their sum.
	ChargeFactor, DischargeFactor Sliced
	// InflowPower is the inflow in each slice in units of capacity. With Inflow, it is scaled to that energy.
	InflowPower Sliced
	// SelfDischarge is the share of the level that is lost in an hour.
	SelfDischarge Sliced
	// MaxLevel is the share of the energy capacity that may be filled; 1 by default.
	MaxLevel Sliced
	// FixedLevels give the level at the end of some steps of a Chronological scenario.
	FixedLevels []Named

	// With RestartCycle, StartShare of the energy capacity built is in store when a year starts,
	// and DailyBalance and YearlyBalance make each typical day, or the year, net to zero.
	StartShare                  Series
	DailyBalance, YearlyBalance bool

	Appearance Appearance
}

// CycleOf returns a storage's cycle, with the default filled in.
func (s *Scenario) CycleOf(storage *Storage) Cycle {
	switch {
	case storage.Cycle != "":
		return storage.Cycle
	case s.Stepped():
		return YearlyCycle
	}
	return DailyCycle
}
