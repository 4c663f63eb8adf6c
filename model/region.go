package model

// Region is an energy system that can be solved on its own, given its trades.
type Region struct {
	Name     string
	Location *Location
	// DiscountRate and Depreciation, if set, replace the scenario's for this region's costs.
	DiscountRate   *float64
	Depreciation   Depreciation
	Technologies   []Technology
	Storages       []Storage
	Demands        []Demand
	Peaks          []Peak
	BaseLoadLimits []BaseLoadLimit
	// EmissionCaps are limits per year; EmissionPrices are charged on each unit emitted.
	EmissionCaps, EmissionPrices []Named
	// EmissionBudgets hold one number each: a limit on the sum over all years.
	EmissionBudgets []Named
}

// Location places a region on maps.
type Location struct {
	Latitude  float64 `json:"latitude"`
	Longitude float64 `json:"longitude"`
}

// Demand is the final use of a commodity.
type Demand struct {
	Commodity string
	Annual    Series
	// Profile divides Annual among the slices; by default as the slices divide the year.
	Profile Sliced
	// Anytime is a further yearly demand that may be met in any slice. It needs Balance Both.
	Anytime Series
	// ShortageCost, if given, lets demand go unserved at this cost per unit.
	ShortageCost Series
	// Steps are parts of the demand that consumers give up when the price is high enough.
	Steps []DemandStep
}

// DemandStep gives up at most Share of the demand in each slice, at a loss of Price per unit.
type DemandStep struct {
	Share, Price Series
}

// Peak requires enough capacity for the highest load of a commodity, with a margin.
type Peak struct {
	Commodity     string
	ReserveMargin Series
	// PeakFactor is the true peak over the slice's average; 1 by default.
	PeakFactor Series
	// Slices are those that have a peak row; all by default.
	Slices []string
}

// BaseLoadLimit is MARKAL's limit on the share of night demand that base-load plants
// and firm contracts may supply.
type BaseLoadLimit struct {
	Commodity string
	MaxShare  Series
	// Slices are the night slices; all by default.
	Slices []string
}

// Capacity describes what exists and what may be built, for a technology, a storage or a line.
type Capacity struct {
	// With neither Residual nor InvestCost there is no capacity, and nothing limits the rate.
	Residual, InvestCost Series
	Life                 float64
	// HurdleRate is the rate at which an investment is repaid; nil means the discount rate.
	HurdleRate *float64
	FixedCost  Series
	// Min and Max limit the total; MinNew and MaxNew what is built in a period.
	Min, Max, MinNew, MaxNew Series
	Growth                   *Growth
}

// Given reports whether there is a capacity at all.
func (c *Capacity) Given() bool { return len(c.Residual) > 0 || len(c.InvestCost) > 0 }

// Growth limits total capacity from one period to the next, n years later:
// CAP_p ≤ (1 + Rate)^n CAP_p-1 + n Seed.
type Growth struct {
	Rate, Seed Series
}

// Technology turns commodities into others.
type Technology struct {
	Name string
	// Modes share the capacity. There is at least one; a technology with only one may leave it unnamed.
	Modes    []Mode
	Capacity Capacity
	// CapacityToActivity replaces the scenario's unless it is 0.
	CapacityToActivity float64
	// CapacityFactor and Availability are 1 by default.
	CapacityFactor Sliced
	Availability   Series
	// SeasonAvailability is, by season, the share of what CapacityFactor allows in that season.
	SeasonAvailability []Named
	// PeakContribution is by default the slice's capacity factor.
	PeakContribution Series
	BaseLoad         bool
	// The limits on activity cover all modes: per year, and, as one number, over all years.
	MinActivity, MaxActivity           Series
	MinTotalActivity, MaxTotalActivity Series
}

// Mode is one way of running a technology. All its values are per unit of activity.
type Mode struct {
	Name                       string
	Inputs, Outputs, Emissions []Named
	// Charges and Discharges name storages of the same region that the activity fills or draws.
	Charges, Discharges []Named
	VariableCost        Series
}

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
