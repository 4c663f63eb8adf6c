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

// Discounting turns costs into their worth at the start of the horizon.
type Discounting struct {
	Periods      []Period
	Rate         float64
	Depreciation Depreciation
}

// Discounting returns how a region's costs are discounted, or the exchange's for nil.
func (s *Scenario) Discounting(region *Region) Discounting {
	d := Discounting{Periods: s.Periods, Rate: s.DiscountRate, Depreciation: s.Depreciation}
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
	return annuity(d.Rate, float64(p.Years)) * d.factor(float64(p.Start)+0.5)
}

// Investment returns the worth of investing 1 at the start of a period, repaid by
// equal start-of-year payments over the capacity's life at its hurdle rate.
func (d Discounting) Investment(period int, c *Capacity) float64 {
	hurdle := d.Rate
	if c.HurdleRate != nil {
		hurdle = *c.HurdleRate
	}
	last := d.Periods[len(d.Periods)-1]
	start, end := float64(d.Periods[period].Start), float64(last.Start+last.Years)
	payment := 1 / annuity(hurdle, c.Life)
	if d.Depreciation == StraightLine {
		unused := max(0, 1-(end-start)/c.Life)
		return payment * annuity(d.Rate, c.Life) * (d.factor(start) - unused*d.factor(end))
	}
	return payment * annuity(d.Rate, min(c.Life, end-start)) * d.factor(start)
}

func (d Discounting) factor(year float64) float64 {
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
