package model

import "intertie/model/lp"

// The baselines from which gains are measured. Any case can also serve, by its name.
const (
	Autarky   = "autarky"
	StatusQuo = "status-quo"
)

// Dividends says who gains what from trade, in discounted money. The maps are by player, which
// is a region unless Players says otherwise. One is nil if it could not be, or was not, worked out, and Notes then says why.
type Dividends struct {
	Status   lp.Status `json:"status"`
	Baseline string    `json:"baseline"`
	// Players lists every player with its regions, if the scenario groups any.
	Players []Group `json:"players,omitempty"`
	// TotalGain is nil if the baseline or the scenario has no optimum.
	TotalGain *float64 `json:"total_gain"`
	// AutarkyCost is each player's cost alone. It leaves out those that cannot stand alone.
	AutarkyCost map[string]float64 `json:"autarky_cost"`
	Market      map[string]float64 `json:"market"`
	Shapley     map[string]float64 `json:"shapley"`
	Nucleolus   map[string]float64 `json:"nucleolus"`
	// MarketRange holds the least and the greatest market dividend over all optimal prices.
	MarketRange map[string]Range `json:"market_range"`
	// Welfare splits each market dividend among the parties, and WelfareItems splits it further.
	Welfare      map[string]Welfare `json:"welfare"`
	WelfareItems []WelfareItem      `json:"welfare_items,omitempty"`
	Effects      *Effects           `json:"effects,omitempty"`
	// ConsumerPrices are what a unit of each demand costs at marginal prices, its part in the peak included,
	// as a mean weighted by discounted demand.
	ConsumerPrices []Change `json:"consumer_prices,omitempty"`
	// Unrecovered lists the whole projects that are built.
	Unrecovered []Unrecovered `json:"unrecovered,omitempty"`
	Appraisals  []Appraisal   `json:"appraisals,omitempty"`
	// Weather is set if the scenario has weather years.
	Weather *WeatherDividends `json:"weather_dividends,omitempty"`
	// Sampling is set when Shapley is an estimate.
	Sampling *Sampling `json:"sampling,omitempty"`
	// Paths lead from each player's baseline to its market dividend.
	Paths      []Path      `json:"paths,omitempty"`
	Rules      []Rule      `json:"rules,omitempty"`
	Coalitions []Coalition `json:"coalitions,omitempty"`
	Lines      []LineWorth `json:"lines,omitempty"`
	// Stranded are the regions that cannot stand alone.
	Stranded []Stranded `json:"stranded,omitempty"`
	// Remaining is set when the coalitions were stopped, and enough were solved to tell how long the rest would take.
	Remaining *Remaining `json:"remaining,omitempty"`
	// Notes are sentences for the reader: what was left out, and what to keep in mind.
	Notes []string `json:"notes,omitempty"`
}

// Path splits a market dividend into gains, each positive when it favours the player, which Region names:
// Dividend = Investment + Running + Shortage + Purchases + Sales + Rent = BaselineCost - NetCost.
type Path struct {
	Region       string  `json:"region"`
	BaselineCost float64 `json:"baseline_cost"`
	Investment   float64 `json:"investment"`
	Running      float64 `json:"running"`
	Shortage     float64 `json:"shortage"`
	Purchases    float64 `json:"purchases"`
	Sales        float64 `json:"sales"`
	Rent         float64 `json:"rent"`
	NetCost      float64 `json:"net_cost"`
	Dividend     float64 `json:"dividend"`
	// Charges is the part of Running that is emission charges avoided.
	Charges float64 `json:"emission_charges"`
}

// Rule judges one way of sharing the gain: "market", "shapley" or "nucleolus".
type Rule struct {
	Name string `json:"name"`
	// InCore is nil if not every coalition was solved and none was found to object.
	InCore *bool `json:"in_core"`
	// Objectors is the coalition that would gain most by leaving, and Excess how much.
	Objectors []string `json:"objectors,omitempty"`
	Excess    float64  `json:"excess,omitempty"`
	// SidePayments, received by region, turn the market outcome into this one. They add up to 0.
	SidePayments map[string]float64 `json:"side_payments,omitempty"`
}

// Sampling describes an estimated Shapley value.
type Sampling struct {
	Orders int    `json:"orders"`
	Seed   uint64 `json:"seed"`
	// HalfWidth is that of the 95 % confidence interval, by region.
	HalfWidth map[string]float64 `json:"half_width"`
}

// Remaining says how far the LPs of the coalitions have come, and estimates the time that the rest would take.
type Remaining struct {
	Done    int     `json:"done"`
	Total   int     `json:"total"`
	Seconds float64 `json:"seconds"`
}

// Coalition is what a set of regions gains on its own.
type Coalition struct {
	Members []string `json:"members"`
	Gain    float64  `json:"gain"`
}

// LineWorth is what closing a trade or a pool would cost. The marginal value of more
// capacity is in Plan.Lines.
type LineWorth struct {
	Trade string `json:"trade"`
	// LossIfClosed is nil if the scenario would be infeasible.
	LossIfClosed *float64 `json:"loss_if_closed"`
	// LossInWorstYear is the loss if the weather year comes that WeatherDividends names as the worst.
	LossInWorstYear *float64 `json:"loss_in_worst_year,omitempty"`
}

// Stranded is a region that cannot stand alone, and why.
type Stranded struct {
	Region    string     `json:"region"`
	Diagnosis *Diagnosis `json:"diagnosis"`
}
