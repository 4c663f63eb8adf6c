package model

import "cmp"

// Trade is a line, a pipe or any other link between two regions.
type Trade struct {
	Name      string
	From, To  string
	TwoWay    bool
	Commodity string
	// Delivers is the commodity that arrives, if it is not the one sent.
	Delivers string
	// Efficiency is received over sent, 1 by default. Cost is per unit received.
	Efficiency, Cost Series
	// EfficiencyBySlice and CostBySlice replace them where they differ by slice.
	EfficiencyBySlice, CostBySlice Sliced
	// Natural marks a flow, such as a river, that does not stop when regions cease to trade.
	Natural bool
	// Reactance, if given, subjects the trade to linearised power flow: around any loop of
	// such trades, reactance times flow sums to zero.
	Reactance Series
	// Reverse, if set, holds what differs from To back to From.
	Reverse *Reverse
	// Capacity serves both directions. Its FixedCost falls on new capacity only.
	Capacity Capacity
	// SharedCapacity limits the two directions together in each slice, and not each on its own.
	SharedCapacity bool
	// RatedAt is the end at which capacity and activity are measured.
	RatedAt End
	// CapacityFactor and Availability are a technology's; Availability covers both directions together.
	CapacityFactor Sliced
	Availability   Series
	// The limits on activity cover the energy of both directions and all contracts: per year,
	// and, as one number, over all years.
	MinActivity, MaxActivity           Series
	MinTotalActivity, MaxTotalActivity Series
	// CapacityToActivity replaces the scenario's unless it is 0.
	CapacityToActivity float64
	// Contracts holds at most one of each kind. Empty means a spot contract.
	Contracts []Contract
	// RentShares hold one number each, by region: how the rent is split. Half each by default.
	RentShares []Named
}

// End is one end of a flow.
type End string

// The ends of a flow. The empty string means Receiver.
const (
	Receiver End = "receiver"
	Sender   End = "sender"
)

// Reverse replaces a two-way trade's own terms on the way back, as far as it is filled in.
// If it names a Commodity, that is also what it delivers by default.
type Reverse struct {
	Commodity, Delivers            string
	Efficiency, Cost               Series
	EfficiencyBySlice, CostBySlice Sliced
	// Residual and CapacityFactor give the way back its own rating. New capacity serves both ways.
	Residual       Series
	CapacityFactor Sliced
}

// Direction is one way along a trade.
type Direction struct {
	From, To            string
	Commodity, Delivers string
	Efficiency, Cost    Series
	// EfficiencyBySlice and CostBySlice hold the terms in force, whether or not they differ by slice.
	EfficiencyBySlice, CostBySlice Sliced
	Residual                       Series
	CapacityFactor                 Sliced
}

// Directions returns the way from From to To, and the way back if there is one.
func (t *Trade) Directions() []Direction {
	there := Direction{
		From: t.From, To: t.To, Commodity: t.Commodity, Delivers: cmp.Or(t.Delivers, t.Commodity),
		Efficiency: t.Efficiency, EfficiencyBySlice: t.EfficiencyBySlice.Else(t.Efficiency),
		Cost: t.Cost, CostBySlice: t.CostBySlice.Else(t.Cost),
		Residual: t.Capacity.Residual, CapacityFactor: t.CapacityFactor,
	}
	if !t.TwoWay {
		return []Direction{there}
	}
	back := there
	back.From, back.To = t.To, t.From
	if r := t.Reverse; r != nil {
		back.Commodity, back.Delivers = cmp.Or(r.Commodity, there.Commodity), cmp.Or(r.Delivers, r.Commodity, there.Delivers)
		if own := r.EfficiencyBySlice.Else(r.Efficiency); len(own) > 0 {
			back.Efficiency, back.EfficiencyBySlice = r.Efficiency, own
		}
		if own := r.CostBySlice.Else(r.Cost); len(own) > 0 {
			back.Cost, back.CostBySlice = r.Cost, own
		}
		if len(r.Residual) > 0 {
			back.Residual = r.Residual
		}
		if len(r.CapacityFactor) > 0 {
			back.CapacityFactor = r.CapacityFactor
		}
	}
	return []Direction{there, back}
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

// FromShare returns the part of the trade's rent that goes to From.
func (t *Trade) FromShare() float64 {
	from, to := Lookup(t.RentShares, t.From).At(0), Lookup(t.RentShares, t.To).At(0)
	if from+to == 0 {
		return 0.5
	}
	return from / (from + to)
}
