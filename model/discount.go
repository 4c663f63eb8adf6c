package model

import "math"

// Depreciation says what an investment costs when it outlives the horizon.
type Depreciation string

// The methods of depreciation. The empty string means SinkingFund.
const (
	// SinkingFund drops the repayments that fall after the horizon.
	SinkingFund Depreciation = "sinking_fund"
	// StraightLine pays in full, and credits the unused share of the life when the horizon ends.
	StraightLine Depreciation = "straight_line"
)

// Discounting turns costs into their worth at the start of the horizon, or in the middle of Year if that is not 0.
type Discounting struct {
	Periods      []Period
	Rate         float64
	Depreciation Depreciation
	Year         int
}

// Discounting returns how a region's costs are discounted, or the exchange's for nil.
func (s *Scenario) Discounting(region *Region) Discounting {
	d := Discounting{Periods: s.Periods, Rate: s.DiscountRate, Depreciation: s.Depreciation, Year: s.DiscountYear}
	if region != nil && region.DiscountRate != nil {
		d.Rate = *region.DiscountRate
	}
	if region != nil && region.Depreciation != "" {
		d.Depreciation = region.Depreciation
	}
	return d
}

// Yearly returns w_p, the worth of paying 1 in the middle of each year of a period.
func (d Discounting) Yearly(period int) float64 {
	p := d.Periods[period]
	return annuity(d.Rate, float64(p.Years)) * d.At(float64(p.Start)+0.5)
}

// Investment returns the worth of investing 1 in capacity for a period, repaid by equal
// start-of-year payments over its life at its hurdle rate. With a lead time, the money is
// spent evenly over the years before, and bears interest at that rate until the capacity stands.
func (d Discounting) Investment(period int, c *Capacity) float64 {
	hurdle := d.Rate
	if c.HurdleRate != nil {
		hurdle = *c.HurdleRate
	}
	owed := 1.0
	if c.LeadTime > 0 {
		owed = annuity(hurdle, c.LeadTime) * math.Pow(1+hurdle, c.LeadTime) / c.LeadTime
	}
	life := c.life(period)
	return d.repayments(owed/annuity(hurdle, life), c.Service(d.Periods, period).From, life)
}

// Decommissioning returns the worth of paying 1 at the end of the life of capacity that is built
// for a period. If it outlives the horizon, it bears the same part of that as of its investment.
func (d Discounting) Decommissioning(period int, c *Capacity) float64 {
	life := c.life(period)
	return d.repayments(math.Pow(1+d.Rate, -life)/annuity(d.Rate, life), c.Service(d.Periods, period).From, life)
}

// repayments returns the worth, as far as the horizon bears it, of a payment at the start of each year of a life.
func (d Discounting) repayments(payment, start, life float64) float64 {
	last := d.Periods[len(d.Periods)-1]
	end := max(start, float64(last.Start+last.Years))
	if d.Depreciation == StraightLine {
		unused := max(0, 1-(end-start)/life)
		return payment * annuity(d.Rate, life) * (d.At(start) - unused*d.At(end))
	}
	return payment * annuity(d.Rate, min(life, end-start)) * d.At(start)
}

// At returns the worth of paying 1 at a time, such as 2035 for the start of that year.
func (d Discounting) At(year float64) float64 {
	if d.Year != 0 {
		return math.Pow(1+d.Rate, float64(d.Year)+0.5-year)
	}
	return math.Pow(1+d.Rate, float64(d.Periods[0].Start)-year)
}

// annuity is a(r, n) = (1 - (1+r)^-n) / (1 - 1/(1+r)), the worth of n start-of-year
// payments of 1, in a form that stays exact as r nears 0.
func annuity(rate, years float64) float64 {
	if rate == 0 {
		return years
	}
	return -math.Expm1(-years*math.Log1p(rate)) * (1 + rate) / rate
}
