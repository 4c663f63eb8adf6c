package model

// Technology turns commodities into others.
type Technology struct {
	Name       string
	Appearance Appearance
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
	// MinCapacityFactor is the share of the capacity that must run in a slice.
	MinCapacityFactor Sliced
	// MinUtilisation is the share of the capacity that must run on average over the year.
	MinUtilisation Series
	// RampUp and RampDown are the shares of the capacity by which the rate may change in an
	// hour, from the step before.
	RampUp, RampDown Sliced
	// Vintaged makes capacity keep the ratios, running costs and availability of its period of building.
	// NotVintaged names the keys that follow the period nevertheless.
	Vintaged    bool
	NotVintaged []string
	// Steady, if set, has each mode choose its activity once for such a stretch of time, and not for each
	// slice. With MixBySlice that holds only for the sum of the modes that follow the same demand.
	Steady     Stretch
	MixBySlice bool
	// Shortage marks a last resort that stands for unmet need. Its variable cost is reported as shortage.
	Shortage bool
	// The limits on activity cover all modes: per year, and, as one number, over all years.
	MinActivity, MaxActivity           Series
	MinTotalActivity, MaxTotalActivity Series
}

// Stretch is a part of the year that is made of slices.
type Stretch string

// The stretches, from the longest.
const (
	OverYear    Stretch = "year"
	OverSeason  Stretch = "season"
	OverDayType Stretch = "day_type"
)

// Mode is one way of running a technology. All its values are per unit of activity.
type Mode struct {
	Name                       string
	Inputs, Outputs, Emissions []Named
	// Charges and Discharges name storages of the same region that the activity fills or draws.
	Charges, Discharges []Named
	VariableCost        Series
	// VariableCostBySlice replaces VariableCost where it differs by slice.
	VariableCostBySlice Sliced
	// Follows names the demand whose shape the activity of a Steady technology has. Without it the rate is even.
	Follows string
}
