package model

// SharedCap limits the emissions of several regions together.
type SharedCap struct {
	Name, Emission string
	// Regions are all by default.
	Regions []string
	// Cap is per year. Budget is one number, over all years.
	Cap, Budget Series
}

// Share bounds the part of a commodity's yearly output that some technologies and reservoirs give,
// over one region or several together. What is thrown away helps to meet neither bound.
type Share struct {
	Name, Commodity string
	// Regions are all by default.
	Regions      []string
	Technologies []string
	Min, Max     Series
	// NetOfLosses counts what is lost in storage, and on trades among the regions, as thrown away.
	NetOfLosses bool
}

// Span is how often a constraint holds.
type Span string

// The spans of a constraint. The empty string means PerYear.
const (
	// PerSlice reads each flow as a yearly rate: its energy in the slice over the slice's share.
	PerSlice Span = "slice"
	PerYear  Span = "year"
	// PerHorizon sums over all years. Min and Max are then one number each.
	PerHorizon Span = "horizon"
)

// Constraint is Min ≤ Σ Terms ≤ Max, inside a region or across regions.
type Constraint struct {
	Name string
	Per  Span
	// Slices are those in which a PerSlice constraint holds; all by default.
	Slices   []string
	Terms    []Term
	Min, Max Series
}

// Quantity is what a Term measures.
type Quantity string

// The quantities of a term, and the fields of Term that narrow each.
const (
	OfCapacity    Quantity = "capacity"     // Technologies (a storage's name gives its power), or Trades
	OfNewCapacity Quantity = "new_capacity" // the same
	OfActivity    Quantity = "activity"     // Technologies (a storage's name gives what it gives out), Mode
	OfOutput      Quantity = "output"       // Commodity, Technologies, Mode
	OfInput       Quantity = "input"        // Commodity, Technologies, Mode
	OfEmissions   Quantity = "emissions"    // Emission, Technologies, Mode
	OfDemand      Quantity = "demand"       // Commodity; what is served
	OfImports     Quantity = "imports"      // Commodity, Trades (pools too); as received
	OfExports     Quantity = "exports"      // Commodity, Trades (pools too); as sent

	// These are of storages, which Technologies names.
	OfEnergyCapacity    Quantity = "energy_capacity"
	OfNewEnergyCapacity Quantity = "new_energy_capacity"
	OfLevel             Quantity = "level" // what is in store when the period ends
)

// Term is Coefficient times the sum of a Quantity over everything that matches.
// A field left empty matches all.
type Term struct {
	Quantity Quantity
	// Coefficient is 1 by default.
	Coefficient          Series
	Regions              []string
	Technologies, Trades []string
	Mode                 string
	Commodity, Emission  string
	// Slices are those in which a flow counts.
	Slices []string
	// Lag reads the quantity so many periods earlier. The constraint holds from the first period that has them.
	Lag int
}
