package model

// Party is one of those inside a player among whom its market dividend is split.
type Party string

// The parties.
const (
	Consumers  Party = "consumers"
	Producers  Party = "producers"
	LineOwners Party = "line_owners"
	Government Party = "government"
)

// Welfare is what each party gains at marginal prices. The four add up to the player's gain.
type Welfare struct {
	Consumers  float64 `json:"consumers"`
	Producers  float64 `json:"producers"`
	LineOwners float64 `json:"line_owners"`
	Government float64 `json:"government"`
}

// Total returns the sum over the parties.
func (w Welfare) Total() float64 { return w.Consumers + w.Producers + w.LineOwners + w.Government }

// WelfareItem is a part of a party's gain: that of the consumers of one commodity, of one technology,
// storage, line or pool, or of the government from one charge or limit.
type WelfareItem struct {
	Player string  `json:"player"`
	Party  Party   `json:"party"`
	Item   string  `json:"item"`
	Gain   float64 `json:"gain"`
}

// Effects are what changes beside the cost, and how much of the change of cost is no saving of resources.
type Effects struct {
	// ResourceGain and ChargesAvoided, the fall in emission charges, add up to the gain.
	ResourceGain   float64 `json:"resource_gain"`
	ChargesAvoided float64 `json:"charges_avoided"`
	// These are sums over all the years of the horizon.
	Emissions []Change `json:"emissions,omitempty"`
	Curtailed []Change `json:"curtailed,omitempty"`
	Unserved  []Change `json:"unserved,omitempty"`
}

// Change is an amount of one emission or commodity in one player, before and after.
type Change struct {
	Player string  `json:"player"`
	Item   string  `json:"item"`
	Before float64 `json:"before"`
	After  float64 `json:"after"`
}

// Range is the least and the greatest of some amounts. An end is nil if there is no limit.
type Range [2]*float64

// Unrecovered is a whole project that was built, and what it fails to earn of its cost at marginal prices.
type Unrecovered struct {
	// Region is empty for a trade.
	Region  string  `json:"region"`
	Project string  `json:"project"`
	Cost    float64 `json:"cost"`
	Amount  float64 `json:"amount"`
}

// Appraisal is the cost–benefit analysis of a trade, or of a group of trades.
type Appraisal struct {
	Project string   `json:"project"`
	Trades  []string `json:"trades"`
	// Existing says that the project includes capacity that is there already, whose cost is not counted.
	Existing bool `json:"existing"`
	// TakenOut compares the studied case with itself less the project, and PutIn the baseline plus the project
	// with the baseline. Each is nil if one of its two has no optimum.
	TakenOut *Assessment `json:"taken_out"`
	PutIn    *Assessment `json:"put_in"`
}

// Assessment compares a system that has a project with one that does not.
type Assessment struct {
	// Cost is the project's investment and fixed cost, and Benefit the fall in all other costs.
	Benefit float64 `json:"benefit"`
	Cost    float64 `json:"cost"`
	// NPV, the net present value, is Benefit - Cost.
	NPV float64 `json:"net_present_value"`
	// Ratio is Benefit / Cost; nil if there is no cost, or if part of the project exists already.
	Ratio *float64 `json:"benefit_cost_ratio"`
	Effects
	Shares []ProjectShare `json:"shares"`
}

// ProjectShare is one player's part in a project.
type ProjectShare struct {
	Player string `json:"player"`
	// Welfare adds up to Benefit, and is before the project's cost.
	Welfare Welfare `json:"welfare"`
	Benefit float64 `json:"benefit"`
	// CostBorne is the player's part of the cost if the ends of each line bear it as they share the rent.
	// CostShare is its part if those who benefit bear it in proportion.
	CostBorne float64 `json:"cost_borne"`
	CostShare float64 `json:"cost_share"`
	// Payment, received on top of CostBorne, brings about CostShare and makes good the losses of those who lose.
	// Net = Benefit - CostBorne + Payment is then not negative. Both are nil if the project does not pay.
	Payment *float64 `json:"payment"`
	Net     *float64 `json:"net"`
}
