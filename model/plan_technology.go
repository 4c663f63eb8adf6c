package model

// CostKind is a class of cost.
type CostKind string

// The kinds of cost of equipment and its use.
const (
	InvestmentCost CostKind = "investment"
	FixedCost      CostKind = "fixed"
	VariableCost   CostKind = "variable"
	EmissionCost   CostKind = "emissions"
	// ClosingCost is that of closing capacity early and of decommissioning it. Like an investment, it is paid once.
	ClosingCost CostKind = "closing"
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

// Closure is capacity that closes before its time, at the start of a period.
type Closure struct {
	// Region is empty for a trade. Item is the technology, the storage or the trade.
	Region string `json:"region"`
	Item   string `json:"item"`
	// Energy marks the energy capacity of a storage.
	Energy bool `json:"energy,omitempty"`
	// Built is the period in which the plan built it, or 0 for what exists without investment.
	Built  int     `json:"built"`
	Period int     `json:"period"`
	Value  float64 `json:"value"`
}

// Vintage is the part of a vintaged technology that has the values of one period.
type Vintage struct {
	Region     string `json:"region"`
	Technology string `json:"technology"`
	// Built is that period. What exists at the start belongs to the first.
	Built    int     `json:"built"`
	Period   int     `json:"period"`
	Capacity float64 `json:"capacity"`
	Activity float64 `json:"activity"`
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

// Emitted is what a technology emits in a year.
type Emitted struct {
	Region     string  `json:"region"`
	Technology string  `json:"technology"`
	Emission   string  `json:"emission"`
	Period     int     `json:"period"`
	Value      float64 `json:"value"`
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
