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
}

// CostKind is a class of cost.
type CostKind string

// The kinds of cost.
const (
	InvestmentCost CostKind = "investment"
	FixedCost      CostKind = "fixed"
	VariableCost   CostKind = "variable"
	EmissionCost   CostKind = "emissions"
	ShortageCost   CostKind = "shortage"
	// ResponseCost is what consumers lose by giving up demand in steps.
	ResponseCost CostKind = "demand_response"
)

// Cost is one line of the ledger. The Discounted amounts add up to the total cost.
type Cost struct {
	// Region is empty for the costs of a trade or a pool, which Item then names.
	Region string   `json:"region"`
	Item   string   `json:"item"`
	Kind   CostKind `json:"kind"`
	Period int      `json:"period"`
	// Undiscounted is the sum over the period's years; for an investment, its whole outlay.
	Undiscounted float64 `json:"undiscounted"`
	Discounted   float64 `json:"discounted"`
}

// Installed is the capacity of a technology or the power of a storage.
type Installed struct {
	Region     string `json:"region"`
	Technology string `json:"technology"`
	// Commodity is its main output.
	Commodity string  `json:"commodity"`
	Period    int     `json:"period"`
	Total     float64 `json:"total"`
	New       float64 `json:"new"`
}

// Activity is how much a technology runs in a year.
type Activity struct {
	Region     string  `json:"region"`
	Technology string  `json:"technology"`
	Mode       string  `json:"mode,omitempty"`
	Period     int     `json:"period"`
	Value      float64 `json:"value"`
}

// Throughput is what a technology or storage gives or takes: by slice for a commodity
// balanced by slice, else over the year.
type Throughput struct {
	Region     string  `json:"region"`
	Technology string  `json:"technology"`
	Commodity  string  `json:"commodity"`
	Period     int     `json:"period"`
	Slice      string  `json:"slice,omitempty"`
	Value      float64 `json:"value"`
}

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

// Emitted is what a technology emits in a year.
type Emitted struct {
	Region     string  `json:"region"`
	Technology string  `json:"technology"`
	Emission   string  `json:"emission"`
	Period     int     `json:"period"`
	Value      float64 `json:"value"`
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
	From      string `json:"from"`
	To        string `json:"to"`
	Period    int    `json:"period"`
	Slice     string `json:"slice,omitempty"`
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

// ConstraintValue is the state of a shared cap, a share or a user's constraint.
type ConstraintValue struct {
	Name string `json:"name"`
	// Kind is "shared_cap", "share" or "constraint".
	Kind string `json:"kind"`
	// Period is 0 for one that holds over the horizon.
	Period int    `json:"period"`
	Slice  string `json:"slice,omitempty"`
	// Value is the sum of the terms, or the share reached. Min and Max are nil where there is none.
	Value float64  `json:"value"`
	Min   *float64 `json:"min"`
	Max   *float64 `json:"max"`
	// Price is what easing it by one unit would save: undiscounted, except over the horizon.
	// For a share it is per unit of output, as for a green certificate.
	Price float64 `json:"price"`
}
