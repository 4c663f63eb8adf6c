package model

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
