package model

import "intertie/model/lp"

// Result is the solution of one scenario. In its tables a period is named by its first year,
// energy and emissions are per year, an empty Slice means the whole year, and rows whose
// numbers are all zero are left out, prices excepted.
type Result struct {
	Status lp.Status `json:"status"`
	// TotalCost is nil if no feasible plan was found, and the tables are then empty.
	// LowerBound and Gap are nil if no bound was proved.
	TotalCost  *float64 `json:"total_cost"`
	LowerBound *float64 `json:"lower_bound"`
	Gap        *float64 `json:"gap"`
	// Method is the one that was asked for. SolvedBy is the one that closed the gap, or in
	// a stopped solve the one that got furthest: "bundle", "barrier" or "simplex".
	Method   string `json:"method"`
	SolvedBy string `json:"solved_by"`
	// Split is "time" if the blocks were spans of time, and otherwise empty.
	Split      string  `json:"split,omitempty"`
	Engine     string  `json:"engine"`
	Iterations int     `json:"iterations"`
	Seconds    float64 `json:"seconds"`
	// Problems are those of the thesis that the scenario is: "2.7", "2.9", "2.13". A scenario
	// with both lines and a pool is two, and one without exchange none.
	Problems []string `json:"problems"`
	Size     Size     `json:"size"`
	Phases   []Phase  `json:"phases"`
	// Diagnosis explains an infeasible or unbounded scenario.
	Diagnosis *Diagnosis `json:"diagnosis,omitempty"`
	// Accounts has one entry for each region. Their net costs add up to TotalCost.
	Accounts []Account `json:"accounts,omitempty"`
	// Weather is set if the scenario has weather years and there is a plan.
	Weather *WeatherResult `json:"weather,omitempty"`

	Outline     Outline `json:"outline,omitzero"`
	Convergence []Step  `json:"convergence,omitempty"`
	Plan        Plan    `json:"plan,omitzero"`
}

// Size is that of the linear program.
type Size struct {
	Rows     int `json:"rows"`
	Columns  int `json:"columns"`
	Nonzeros int `json:"nonzeros"`
	// LinkingRows are the regions' rows that the exchange enters.
	LinkingRows int `json:"linking_rows"`
	// Integers are the columns that must be whole numbers.
	Integers int `json:"integers,omitempty"`
}

// Account is a region's discounted bill when all exchange is settled at marginal prices:
// NetCost = Investment + Running + Shortage + Purchases - Sales - Rent.
type Account struct {
	Region     string  `json:"region"`
	Investment float64 `json:"investment"`
	// Running is fixed, variable and emission costs. Shortage is unserved and given-up demand.
	Running   float64 `json:"running"`
	Shortage  float64 `json:"shortage"`
	Purchases float64 `json:"purchases"`
	Sales     float64 `json:"sales"`
	// Rent is the region's share of what lines and pools earn, less what they cost.
	Rent    float64 `json:"rent"`
	NetCost float64 `json:"net_cost"`
}

// Diagnosis says in the user's terms why a scenario has no optimum.
type Diagnosis struct {
	// Summary is one or two sentences.
	Summary string `json:"summary"`
	// Shortfalls are the least demand or peak capacity that cannot be met.
	Shortfalls []Shortfall `json:"shortfalls,omitempty"`
	// Causes are limits that conflict, or the steps of a loop that makes money.
	Causes []Cause `json:"causes,omitempty"`
}

// Shortfall is an amount that is missing.
type Shortfall struct {
	Region    string `json:"region"`
	Commodity string `json:"commodity"`
	// Peak marks a lack of capacity, in its units, and not of energy.
	Peak   bool   `json:"peak,omitempty"`
	Period int    `json:"period"`
	Slice  string `json:"slice,omitempty"`
	// WeatherYear is the one in which it is missing, if the scenario has any.
	WeatherYear string  `json:"weather_year,omitempty"`
	Amount      float64 `json:"amount"`
}

// Cause is an input that takes part in a conflict or a loop.
type Cause struct {
	Text  string `json:"text"`
	Place Place  `json:"place,omitzero"`
}
