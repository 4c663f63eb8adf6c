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
	// Load is the demand in each slice in units of capacity. With Annual, it is scaled to that energy.
	Load Sliced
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
	// Duration is the hours for which a storage must keep up what it counts for; 1 by default.
	Duration Series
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
