package model

// SharedCap limits the emissions of several regions together.
type SharedCap struct {
	Name, Emission string
	// Regions are all by default.
	Regions []string
	// Cap is per year. Budget is one number, over all years.
	Cap, Budget Series
}

// Share bounds the part of a commodity's yearly output that some technologies give,
// over one region or several together.
type Share struct {
	Name, Commodity string
	// Regions are all by default.
	Regions      []string
	Technologies []string
	Min, Max     Series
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
	OfActivity    Quantity = "activity"     // Technologies, Mode
	OfOutput      Quantity = "output"       // Commodity, Technologies, Mode
	OfInput       Quantity = "input"        // Commodity, Technologies, Mode
	OfEmissions   Quantity = "emissions"    // Emission, Technologies, Mode
	OfDemand      Quantity = "demand"       // Commodity; what is served
	OfImports     Quantity = "imports"      // Commodity, Trades (pools too); as received
	OfExports     Quantity = "exports"      // Commodity, Trades (pools too); as sent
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
}
