package convert

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// money is how a region discounts.
type money struct {
	rate float64
	// baseYear is the one to which costs are discounted.
	baseYear int
	// shift is the years by which investments are paid before the running costs of their year.
	shift float64
	// weights is the worth of paying 1 in each year of each period.
	weights []float64
}

// leastRate stands in for a rate of zero, as it does in TIMES.
const leastRate = 1e-11

func (c *converter) readMoney() error {
	c.firstYear = c.periods[0].Start - 1
	for p, milestone := range c.milestones {
		c.firstYear = min(c.firstYear, milestone-c.spread(p)+1)
	}
	if c.oblong && c.setting("ANNCOST") == "LEV" {
		c.firstYear = c.periods[0].Start
	}
	m := money{baseYear: int(max(1, min(lastYear, c.scalar(float64(c.milestones[0]), "G_DYEAR"))))}
	if m.shift, _ = strconv.ParseFloat(c.setting("DISCSHIFT"), 64); c.setting("MID_YEAR") == "YES" {
		m.shift = 0.5
	}
	c.scenario.DiscountYear = m.baseYear
	for i, r := range c.regions {
		e := c.one("G_DRATE", r.name)
		if e == nil || len(e.points) == 0 || !(e.points[0].value >= 0 && e.points[0].value < 1) {
			return fmt.Errorf("%s: %s needs a G_DRATE from 0 to below 1", cmp.Or(e, c.one("REG", r.name)).place, r.Name)
		}
		rate := e.points[0].value
		if !series.Is(c.byPeriod(e, rate), rate) {
			c.Lose("a G_DRATE that changes over time, of which the first is kept", r.Name)
		}
		if i == 0 {
			c.scenario.DiscountRate = rate
		} else if rate != c.scenario.DiscountRate {
			r.DiscountRate = &rate
		}
		r.money, r.rate = m, max(rate, leastRate)
		for _, period := range c.periods {
			r.weights = append(r.weights, r.worthOfYears(period.Start, period.Years))
		}
	}
	return nil
}

// worth is that of paying 1 in a year.
func (m *money) worth(year int) float64 { return math.Pow(1+m.rate, float64(m.baseYear-year)) }

// worthOfYears is that of paying 1 in each of some years, as far as the objective counts them.
func (r *region) worthOfYears(first, years int) (sum float64) {
	for year := max(first, r.firstYear); year < first+years && year <= r.lastYear(); year++ {
		sum += r.worth(year)
	}
	return sum
}

// growth returns (1 + rate)^years - 1, exactly also for a tiny rate.
func growth(rate, years float64) float64 { return math.Expm1(years * math.Log1p(rate)) }

// recovery is the start-of-year payment that repays 1 over some years.
func recovery(rate, years float64) float64 { return growth(rate, -1) / growth(rate, -years) }

// runningCost returns, for each period, the one cost that is worth as much as those of its years.
// With VARCOST LIN the costs run in straight lines between the milestones.
func (r *region) runningCost(e *entry) model.Series {
	cost := r.cost(e)
	if r.setting("VARCOST") == "LIN" {
		var line curve
		for _, milestone := range r.milestones {
			line.put(milestone, cost(milestone))
		}
		cost = line.between
	}
	return r.each(func(p int) (mean float64) {
		first := r.periods[p].Start
		for year := first; year < first+r.periods[p].Years; year++ {
			mean += (cost(year) - cost(first)) * r.worth(year) / r.weights[p]
		}
		return cost(first) + mean
	})
}

// costBySlice reads a running cost whose slice follows the given labels.
func (r *region) costBySlice(name string, labels ...string) model.Sliced {
	return r.inherit(r.match(name, labels...), len(labels), 0, r.runningCost)
}

// sunkCosts names the technology that bears them.
const sunkCosts = "PAST_CAPACITY"

// paySunkCosts adds what TIMES's objective holds for past capacity, beyond the fixed costs of the technologies.
func (r *region) paySunkCosts() {
	if r.sunk == 0 {
		return
	}
	r.Note(sunkCosts + " bears, as an even yearly cost, the repayments and other costs of past capacity that TIMES counts and no choice changes")
	yearly := r.sunk / floats.Sum(r.weights)
	r.Technologies = append(r.Technologies, model.Technology{
		Name: sunkCosts, Modes: []model.Mode{{}}, Capacity: model.Capacity{Residual: model.Series{1}, FixedCost: model.Series{yearly}},
	})
}
