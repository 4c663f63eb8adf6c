package model

// Capacity describes what exists and what may be built, for a technology, a storage or a line.
type Capacity struct {
	// With neither Residual nor InvestCost there is no capacity, and nothing limits the rate.
	Residual, InvestCost Series
	Life                 float64
	// HurdleRate is the rate at which an investment is repaid; nil means the discount rate.
	HurdleRate *float64
	FixedCost  Series
	// Min and Max limit the total; MinNew and MaxNew what is built in a period.
	Min, Max, MinNew, MaxNew Series
	Growth                   *Growth
}

// Given reports whether there is a capacity at all.
func (c *Capacity) Given() bool { return len(c.Residual) > 0 || len(c.InvestCost) > 0 }

// Growth limits total capacity from one period to the next, n years later:
// CAP_p ≤ (1 + Rate)^n CAP_p-1 + n Seed.
type Growth struct {
	Rate, Seed Series
}
