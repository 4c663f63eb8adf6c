package model

import "intertie/model/lp"

// Sharing says how to work out dividends. Its zero value measures them from autarky, by every rule.
type Sharing struct {
	// Baseline is Autarky (the default), StatusQuo, or the name of Case.
	Baseline string
	Case     *Scenario
	// SkipCoalitions leaves only the market rule: no coalition is solved and no line is closed.
	SkipCoalitions bool
	// Orders is the number of random orders of joining from which the Shapley value of more than
	// 12 regions is estimated: an even number from 4 up, 32 by default. Seed chooses them.
	Orders int
	Seed   uint64
	// Known are costs that solve.Coalitions has found. They are not solved again.
	Known []*CoalitionCosts
	// Progress is called as the work goes on, on the goroutine that called solve.Dividends.
	Progress func(what string, done, total int)
}

// CoalitionCosts is a part of the work of solve.Dividends, done elsewhere or earlier. It is meant to travel as JSON.
type CoalitionCosts struct {
	Format int `json:"format"`
	// Status is optimal if the whole part was done, or there was nothing to do, and otherwise stopped.
	Status lp.Status `json:"status"`
	// Problem is a fingerprint of the scenario and the baseline.
	Problem string `json:"problem"`
	// Costs has the least cost of each LP under a key of its own, or null if it is infeasible.
	Costs map[string]*float64 `json:"costs"`
}
