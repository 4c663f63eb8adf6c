package model

// Trade is a line, a pipe or any other link between two regions.
type Trade struct {
	Name      string
	From, To  string
	TwoWay    bool
	Commodity string
	// Efficiency is received over sent, 1 by default. Cost is per unit received.
	Efficiency, Cost Series
	// Capacity serves both directions, at the receiving end. Its FixedCost falls on new capacity only.
	Capacity Capacity
	// CapacityToActivity replaces the scenario's unless it is 0.
	CapacityToActivity float64
	// Contracts holds at most one of each kind. Empty means a spot contract.
	Contracts []Contract
	// RentShares hold one number each, by region: how the rent is split. Half each by default.
	RentShares []Named
}

// ContractKind is what a contract carries.
type ContractKind string

// The kinds of contract.
const (
	// Spot is energy, chosen slice by slice.
	Spot ContractKind = "spot"
	// Firm is energy at one rate all year, or all season.
	Firm ContractKind = "firm"
	// Reserve is capacity lent for the peak, without energy.
	Reserve ContractKind = "reserve"
)

// Contract is one way of using a trade.
type Contract struct {
	Kind ContractKind
	// PeakCredit counts for the buyer's peak and PeakCharge against the seller's. By default
	// both are 0 for Spot and 1 otherwise.
	PeakCredit, PeakCharge Series
	// Cost replaces the trade's. MaxEnergy limits what is received per direction and year.
	Cost, MaxEnergy Series
	// Seasons, for Firm, gives each season named its own rate and the others none.
	Seasons []string
}

// Pool is a common market for either a Commodity or the permits of an Emission.
// With permits, a member's emission cap is its allocation.
type Pool struct {
	Name                string
	Commodity, Emission string
	Members             []Member
}

// Member is a region's place in a pool.
type Member struct {
	Region string
	// Efficiency is what the pool receives over what the member sends; 1 by default.
	Efficiency             Series
	ExportCost, ImportCost Series
	// The capacities are at the pool's side: in units of capacity, or permits per year.
	ExportCapacity, ImportCapacity Series
	PeakCredit, PeakCharge         Series
}
