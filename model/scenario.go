package model

import "fmt"

// Scenario is one case of a study, with templates and overrides already merged.
// Its lists keep the order of the file.
type Scenario struct {
	Name, Description string
	// Caveats are what every reader of the results must be told, such as what an import left out.
	Caveats []string
	Units   Units
	// CapacityToActivity is the energy that one unit of capacity gives in a year; 0 means 1.
	CapacityToActivity float64
	Periods            []Period
	DiscountRate       float64
	// DiscountYear, if not 0, has costs discounted to the middle of that year, and not to the start of the horizon.
	DiscountYear int
	Depreciation Depreciation
	// Slices divide the year. There is at least one.
	Slices []Slice
	// Seasons put every slice in order of time. Without them the slices are the parts of one day.
	Seasons []Season
	// Chronological says that the slices are steps that follow each other in the order listed.
	// Their shares are then weights, which need not sum to 1.
	Chronological bool
	// Sequence is the year as a run of typical days, each named by its day type, or by its
	// season if that has one unnamed day type. Storage is followed through it.
	Sequence    []string
	Commodities []Commodity
	Regions     []Region
	Trades      []Trade
	Pools       []Pool
	SharedCaps  []SharedCap
	Shares      []Share
	Constraints []Constraint
	// Weather, if set, makes the plan one for several years, of which any may come.
	Weather *Weather
	// Players group regions into the parties that share the gain; any other region is a party by itself.
	// Projects group trades that are appraised together.
	Players, Projects []Group
	// Labels say how reports show technologies and commodities, by name or pattern.
	Labels Labels
	// Solver holds the file's solver settings as written; package solve gives them meaning.
	Solver []Setting
	// Locate, if set, finds where a key was written, given its path in the file, such as
	// "regions", "QC", "technologies", "wind", "max_capacity". For a key that was left out
	// it gives the nearest enclosing one.
	Locate func(path ...string) Place
}

// Units are labels; nothing is converted.
type Units struct {
	Energy    string `json:"energy"`
	Capacity  string `json:"capacity"`
	Money     string `json:"money"`
	Emissions string `json:"emissions"`
}

// Balance says how often supply must meet use.
type Balance string

// The balances of a commodity. The empty string means BySlice.
const (
	BySlice Balance = "slice"
	Annual  Balance = "annual"
	// Both is BySlice, with a further yearly balance for Demand.Anytime.
	Both Balance = "both"
)

// Disposal says whether supply may exceed use.
type Disposal string

// The kinds of disposal. The empty string is FreeDisposal, but a surplus then brings a warning.
const (
	FreeDisposal Disposal = "free"
	NoDisposal   Disposal = "none"
)

// Commodity is anything that is made, used or traded.
type Commodity struct {
	Name    string
	Balance Balance
	Surplus Disposal
	// SurplusCost, if set, is charged on each unit that is thrown away.
	SurplusCost *Series
	Appearance  Appearance
}

// Setting is one key of the file's solver block.
type Setting struct {
	Name, Value string
	Place       Place
}

// Place is where something was written: a line and column of a file, or a cell of a sheet.
type Place struct {
	File   string `json:"file,omitempty"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
	Sheet  string `json:"sheet,omitempty"`
	Cell   string `json:"cell,omitempty"`
}

// String gives file:line:column or file:sheet!cell, as far as they are known.
func (p Place) String() string {
	switch {
	case p.Sheet != "" && p.Cell != "":
		return fmt.Sprintf("%s:%s!%s", p.File, p.Sheet, p.Cell)
	case p.Sheet != "":
		return p.File + ":" + p.Sheet
	case p.Line > 0 && p.Column > 0:
		return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
	case p.Line > 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return p.File
}
