package model

// Cycle is the span over which a storage returns to its level.
type Cycle string

// The cycles of a storage. The empty string means DailyCycle.
const (
	DailyCycle  Cycle = "day"
	YearlyCycle Cycle = "year"
	// NoCycle carries the level from year to year, from InitialLevel to at least FinalLevel.
	NoCycle Cycle = "horizon"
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
}
