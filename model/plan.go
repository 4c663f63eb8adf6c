package model

// Plan holds the tables of a Result.
type Plan struct {
	Costs       []Cost            `json:"costs,omitempty"`
	Capacities  []Installed       `json:"capacities,omitempty"`
	Activities  []Activity        `json:"activities,omitempty"`
	Outputs     []Throughput      `json:"outputs,omitempty"`
	Inputs      []Throughput      `json:"inputs,omitempty"`
	Demands     []DemandMet       `json:"demands,omitempty"`
	Emissions   []Emitted         `json:"emissions,omitempty"`
	Storage     []StorageUse      `json:"storage,omitempty"`
	Flows       []Flow            `json:"flows,omitempty"`
	Lines       []LineUse         `json:"lines,omitempty"`
	Prices      []Price           `json:"prices,omitempty"`
	Payments    []Payment         `json:"payments,omitempty"`
	Constraints []ConstraintValue `json:"constraints,omitempty"`
	Surplus     []Surplus         `json:"surplus,omitempty"`
	// Generated is, per year, the part of a storage's Outputs that it had not taken in before.
	Generated []Throughput `json:"generated,omitempty"`
	// Curtailed is what was available and not used, of technologies without inputs whose
	// capacity factor differs by slice.
	Curtailed    []Throughput   `json:"curtailed,omitempty"`
	Levels       []StorageLevel `json:"levels,omitempty"`
	Peaks        []PeakBalance  `json:"peaks,omitempty"`
	EmissionCaps []EmissionCap  `json:"emission_caps,omitempty"`
	Closures     []Closure      `json:"closures,omitempty"`
	Vintages     []Vintage      `json:"vintages,omitempty"`
	Shortages    []Shortage     `json:"shortages,omitempty"`
	// Warnings tell of what the plan does that its reader would not expect.
	Warnings []string `json:"warnings,omitempty"`
}

// The kinds of cost that arise where supply and demand do not meet.
const (
	ShortageCost CostKind = "shortage"
	// ResponseCost is what consumers lose by giving up demand in steps.
	ResponseCost CostKind = "demand_response"
	// SurplusCost is that of throwing a commodity away.
	SurplusCost CostKind = "surplus"
)

// DemandMet is a demand, and the parts of it that go unserved or are given up at a price.
type DemandMet struct {
	Region    string  `json:"region"`
	Commodity string  `json:"commodity"`
	Period    int     `json:"period"`
	Slice     string  `json:"slice,omitempty"`
	Demand    float64 `json:"demand"`
	Unserved  float64 `json:"unserved"`
	GivenUp   float64 `json:"given_up"`
}

// Surplus is supply that nothing uses: by slice for a commodity balanced by slice alone, else over the year.
type Surplus struct {
	// Region is empty for what is left in a pool, which Pool then names.
	Region    string  `json:"region"`
	Pool      string  `json:"pool,omitempty"`
	Commodity string  `json:"commodity"`
	Period    int     `json:"period"`
	Slice     string  `json:"slice,omitempty"`
	Value     float64 `json:"value"`
}

// PeakBalance is one peak row, in units of capacity: Plants + Storage + Imported - Exported ≥ Required.
// Where time is chronological, only the tightest rows of each period are listed.
type PeakBalance struct {
	Region    string `json:"region"`
	Commodity string `json:"commodity"`
	Period    int    `json:"period"`
	Slice     string `json:"slice"`
	// Load includes the peak factor, and Required the reserve margin too.
	Load     float64 `json:"load"`
	Required float64 `json:"required"`
	Plants   float64 `json:"plants"`
	Storage  float64 `json:"storage"`
	Imported float64 `json:"imported"`
	Exported float64 `json:"exported"`
}

// EmissionCap is a yearly limit on the emissions of some regions together.
type EmissionCap struct {
	// Name is that of a shared cap, and empty for a region's own.
	Name     string   `json:"name,omitempty"`
	Emission string   `json:"emission"`
	Regions  []string `json:"regions"`
	Period   int      `json:"period"`
	Limit    float64  `json:"limit"`
}

// StorageLevel is what is in store at the end of a step, in a period's first year.
// It is given where time is chronological or a sequence of typical days.
type StorageLevel struct {
	Region  string `json:"region"`
	Storage string `json:"storage"`
	Period  int    `json:"period"`
	// Day is the place in the sequence, from 1; it is 0 without one.
	Day   int     `json:"day,omitempty"`
	Slice string  `json:"slice"`
	Level float64 `json:"level"`
}

// StorageUse is a storage in one season. Charged, Discharged, Inflow and Spilled are
// measured in the store, over the season.
type StorageUse struct {
	Region            string  `json:"region"`
	Storage           string  `json:"storage"`
	Period            int     `json:"period"`
	Season            string  `json:"season"`
	EnergyCapacity    float64 `json:"energy_capacity"`
	NewEnergyCapacity float64 `json:"new_energy_capacity"`
	// Level is at the start of the season, in the period's first year.
	Level      float64 `json:"level"`
	Charged    float64 `json:"charged"`
	Discharged float64 `json:"discharged"`
	Inflow     float64 `json:"inflow"`
	Spilled    float64 `json:"spilled"`
}

// Flow is what a trade or a pool carries in one direction. The loss is Sent - Received.
type Flow struct {
	// Trade names the trade or the pool.
	Trade string `json:"trade"`
	// Contract is "spot", "firm" or "reserve"; or "pool" or "permit", and then From or To
	// is empty: the pool itself.
	Contract string `json:"contract"`
	// Commodity is the one sent, or the emission, for permits.
	Commodity string `json:"commodity"`
	// Delivers is the commodity received, if it is another.
	Delivers string `json:"delivers,omitempty"`
	From     string `json:"from"`
	To       string `json:"to"`
	Period   int    `json:"period"`
	Slice    string `json:"slice,omitempty"`
	// Sent and Received are 0 for a reserve contract, which lends Reserve, in units of capacity.
	Sent     float64 `json:"sent"`
	Received float64 `json:"received"`
	Reserve  float64 `json:"reserve,omitempty"`
}

// LineUse is a trade in one period. Every trade has a row for each period.
type LineUse struct {
	Trade     string `json:"trade"`
	From      string `json:"from"`
	To        string `json:"to"`
	Commodity string `json:"commodity"`
	Period    int    `json:"period"`
	// Capacity is nil for an unlimited trade.
	Capacity    *float64 `json:"capacity"`
	NewCapacity float64  `json:"new_capacity"`
	// Use is the energy carried, net within each slice, over what the capacity could carry.
	Use float64 `json:"use"`
	// Reserved is the mean share of the capacity that is held for reserve. PeakUse is the share
	// of its rating that the fullest direction needs in the fullest slice, for energy or reserve.
	Reserved float64 `json:"reserved,omitempty"`
	PeakUse  float64 `json:"peak_use,omitempty"`
	// MarginalValue is what one more unit of capacity would save in a year, undiscounted.
	MarginalValue float64 `json:"marginal_value"`
}

// PriceKind is what a price is paid for.
type PriceKind string

// The kinds of price.
const (
	// EnergyPrice is per unit of a commodity.
	EnergyPrice PriceKind = "energy"
	// PeakPrice is per unit of capacity and year. A year's price is the sum over its slices.
	PeakPrice PriceKind = "peak"
	// EmissionPrice is per unit emitted: the tax and the prices of all caps and budgets.
	EmissionPrice PriceKind = "emission"
	// PoolPrice is per unit of commodity, or per permit, in a pool.
	PoolPrice PriceKind = "pool"
	// ConstraintPrice is that of any other constraint that a trade enters.
	ConstraintPrice PriceKind = "constraint"
)

// Price is a marginal price in undiscounted money. Marginal prices need not be unique.
type Price struct {
	// Region is empty for a pool's price.
	Region string    `json:"region"`
	Kind   PriceKind `json:"kind"`
	// Item is the commodity, the emission or the pool.
	Item   string  `json:"item"`
	Period int     `json:"period"`
	Slice  string  `json:"slice,omitempty"`
	Value  float64 `json:"value"`
}

// Payment is what a region pays to and receives from a trade or a pool in a period,
// at its own marginal prices, discounted.
type Payment struct {
	Region    string    `json:"region"`
	Trade     string    `json:"trade"`
	Kind      PriceKind `json:"kind"`
	Period    int       `json:"period"`
	Purchases float64   `json:"purchases"`
	Sales     float64   `json:"sales"`
}
