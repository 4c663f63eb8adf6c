package model

import "math"

// Capacity describes what exists and what may be built, for a technology, a storage or a line.
type Capacity struct {
	// Without Residual, Plants or InvestCost there is no capacity, and nothing limits the rate.
	Residual, InvestCost Series
	// Plants exist besides Residual.
	Plants []Plant
	// Life is the years that new capacity lasts. LifeByPeriod replaces it where it differs
	// by the period of building.
	Life         float64
	LifeByPeriod Series
	// LeadTime is the years that building takes.
	LeadTime float64
	// Delay is the years after the start of its period at which new capacity comes into service.
	Delay Series
	// HurdleRate is the rate at which an investment is repaid; nil means the discount rate.
	HurdleRate *float64
	FixedCost  Series
	// Min and Max limit the total; MinNew and MaxNew what is built in a period.
	Min, Max, MinNew, MaxNew Series
	Growth                   *Growth
	// UnitSize, where it is above 0, makes what is built in a period a whole number of such units.
	UnitSize Series
	// CanRetire lets capacity close before its time, at ClosingCost for each unit.
	CanRetire   bool
	ClosingCost Series
	// DecommissioningCost falls on each unit when it closes, early or not.
	DecommissioningCost Series
}

// Given reports whether there is a capacity at all.
func (c *Capacity) Given() bool { return len(c.Residual)+len(c.Plants)+len(c.InvestCost) > 0 }

// Existing returns the capacity that stands in a period without investment or early closure.
func (c *Capacity) Existing(periods []Period, period int) float64 {
	sum := c.Residual.At(period)
	for i, plant := range c.Plants {
		sum += plant.Capacity * c.PlantService(periods, i).ShareOf(periods[period])
	}
	return sum
}

// Service returns when capacity that is built for a period stands: from the period's start
// and its delay, but not before the lead time has passed since the start of the horizon.
func (c *Capacity) Service(periods []Period, period int) Service {
	from := max(float64(periods[period].Start)+c.Delay.At(period), float64(periods[0].Start)+c.LeadTime)
	return Service{from, from + c.life(period)}
}

// PlantService returns when one of the Plants stands.
func (c *Capacity) PlantService(periods []Period, plant int) Service {
	p, service := c.Plants[plant], Service{math.Inf(-1), math.Inf(1)}
	if p.Commissioned != 0 {
		service.From = float64(p.Commissioned)
		if life := c.life(service.Starts(periods)); life > 0 {
			service.Until = service.From + life
		}
	}
	if p.Closes != 0 {
		service.Until = float64(p.Closes)
	}
	return service
}

func (c *Capacity) life(period int) float64 { return c.LifeByPeriod.Or(period, c.Life) }

// Plant is a piece of capacity that exists or has been decided on.
type Plant struct {
	Name     string
	Capacity float64
	// Commissioned is its first year, and Closes the first year without it. Either is 0 if not given:
	// it then stands from the start, and until the end of its technology's life, if that is known.
	Commissioned, Closes int
}

// Service is the stretch of time in which some capacity stands, in years of the calendar.
type Service struct {
	From, Until float64
}

// ShareOf returns the share of a period's years in which the capacity stands.
func (s Service) ShareOf(p Period) float64 {
	start, years := float64(p.Start), float64(p.Years)
	return max(0, min(s.Until-start, years)-max(s.From-start, 0)) / years
}

// Starts returns the last period that starts no later than the service, or else the first.
func (s Service) Starts(periods []Period) int {
	p := len(periods) - 1
	for p > 0 && float64(periods[p].Start) > s.From {
		p--
	}
	return p
}

// Growth limits total capacity from one period to the next, n years later:
// CAP_p ≤ (1 + Rate)^n CAP_p-1 + n Seed.
type Growth struct {
	Rate, Seed Series
	// Start, if set, is the capacity one period before the first, which is then limited too.
	Start *float64
}
