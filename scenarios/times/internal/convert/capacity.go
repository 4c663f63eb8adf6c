package convert

import (
	"math"
	"slices"
	"strings"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// stock is a process's capacity in TIMES's terms.
type stock struct {
	// investment, upkeep and decommissioning are per unit, by year.
	investment, upkeep, decommissioning func(year int) float64
	vintages                            []vintage
	// existing is what stands without investment, and existingCost all that it costs.
	existing     model.Series
	existingCost float64
	// mostNew is 0 where nothing may be built. alive says in which periods the process can run at all.
	leastNew, mostNew model.Series
	alive             []bool
	hasCapacity       bool
}

var capacityCosts = []string{"NCAP_COST", "NCAP_ITAX", "NCAP_ISUB", "NCAP_FOM", "NCAP_FTAX", "NCAP_FSUB", "NCAP_DCOST"}

func (p *process) readStock() {
	net := func(cost, tax, subsidy string) func(int) float64 {
		a, b, c := p.cost(p.own(cost)), p.cost(p.own(tax)), p.cost(p.own(subsidy))
		return func(year int) float64 { return a(year) + b(year) - c(year) }
	}
	p.investment, p.upkeep = net("NCAP_COST", "NCAP_ITAX", "NCAP_ISUB"), net("NCAP_FOM", "NCAP_FTAX", "NCAP_FSUB")
	p.decommissioning = p.cost(p.own("NCAP_DCOST"))
	for _, name := range []string{"NCAP_ELIFE", "NCAP_DRATE", "NCAP_DLIFE", "NCAP_DELIF", "NCAP_DLAG", "PRC_RCAP", "PRC_VINT", "PRC_CAPACT"} {
		p.own(name) // They mean nothing to a process without costs or capacity.
	}
	least, most := p.bounds("NCAP_BND", p.region.name, p.name)
	start := p.scalar(0, "NCAP_START", p.region.name, p.name)
	for period, year := range p.milestones {
		p.vintages = append(p.vintages, p.vintage(year, period))
	}
	p.mostNew = p.each(func(t int) float64 {
		if float64(p.milestones[t]) < start || !slices.ContainsFunc(p.vintages[t].shares(), isPositive) {
			return 0
		}
		return max(0, most.At(t))
	})
	p.leastNew = p.each(func(t int) float64 { return positiveOrNone(min(least.At(t), p.mostNew.At(t))) })
	p.readPast()
	for t := range p.periods {
		stands := func(v vintage) bool { return p.mostNew.At(v.period) > 0 && v.share(t) > 0 }
		p.alive = append(p.alive, p.existing.At(t) > 0 || slices.ContainsFunc(p.vintages, stands))
	}
	p.hasCapacity = series.Positive(p.existing) || limit(least) != nil || limit(most) != nil || p.needsCapacity()
}

func isPositive(v float64) bool { return v > 0 }

// positiveOrNone drops a minimum that asks for nothing.
func positiveOrNone(v float64) float64 {
	if v > 0 {
		return v
	}
	return math.Inf(-1)
}

// needsCapacity reports whether anything else depends on the capacity. If not, TIMES leaves it out, with its availability.
func (p *process) needsCapacity() bool {
	nonzero := func(e *entry) bool { return slices.ContainsFunc(e.points, func(v point) bool { return v.value != 0 }) }
	has := func(name string, labels ...string) bool {
		return len(p.peek(name, append([]string{p.region.name, p.name}, labels...)...)) > 0
	}
	return slices.ContainsFunc(capacityCosts, func(name string) bool { return slices.ContainsFunc(p.peek(name, p.region.name, p.name), nonzero) }) ||
		has("CAP_BND") || has("NCAP_AF", "", "FX") || has("NCAP_AFS", "", "FX") || has("NCAP_AFA", "FX") || p.inConstraint
}

func (v vintage) shares() []float64 {
	shares := make([]float64, len(v.periods))
	for t := range shares {
		shares[t] = v.share(t)
	}
	return shares
}

// readPast adds up PRC_RESID and NCAP_PASTI.
func (p *process) readPast() {
	existing := make(model.Series, len(p.periods))
	add := func(amounts []float64, scale float64) (standing float64) {
		for t, amount := range amounts {
			existing[t] += scale * amount
			standing += scale * amount * p.weights[t]
		}
		return standing
	}
	if e := p.own("PRC_RESID"); e != nil && len(e.points) > 0 {
		v := p.vintage(p.periods[0].Start-1, -1)
		v.lead, v.delay = 0, 0
		amounts := v.residual(e)
		p.existingCost += v.residualCost(amounts, add(amounts, 1))
		p.checkPastValues(v.year)
	}
	if e := p.own("NCAP_PASTI"); e != nil {
		for _, built := range e.points {
			switch period := slices.Index(p.milestones, built.year); {
			case built.value <= 0 || built.year > p.lastYear():
			case period >= 0:
				add(p.vintages[period].shares(), built.value)
				p.existingCost += built.value * p.vintages[period].total()
			case built.year >= p.periods[0].Start || e.option != 0:
				p.lose("NCAP_PASTI within the horizon but not in a milestone year")
			default:
				v := p.vintage(built.year, -1)
				p.existingCost += v.pastCapital(built.value, add(v.shares(), built.value)) + built.value*v.fixed()
				p.checkPastValues(v.year)
			}
		}
	}
	p.existing = compact(existing)
}

// vintageAttributes are those whose values a vintage keeps.
var vintageAttributes = strings.Fields("ACT_EFF VDA_FLOP ACT_FLO PRC_ACTFLO FLO_EMIS FLO_EFF FLO_SHAR NCAP_AF NCAP_AFS NCAP_AFC NCAP_PKCNT NCAP_CHPR NCAP_CEH STG_EFF")

// checkPastValues reports a past vintage that differs from the first period's, whose values the scenario gives it.
func (p *process) checkPastValues(year int) {
	if p.own("PRC_VINT") == nil {
		return
	}
	for _, name := range vintageAttributes {
		for _, e := range p.peek(name, p.with()...) {
			past := *e
			if past.usual = everywhere; !same(inYear(&past, year, none), p.given(e).At(0)) {
				p.lose("a past vintage's own " + name + ", in place of which it has the first period's")
			}
		}
	}
}

// residualCost is all that PRC_RESID costs. The standard objective takes it as one past investment of its mean size.
func (v vintage) residualCost(amounts []float64, standing float64) float64 {
	var sum, years float64
	last := 0
	for t, period := range v.periods {
		if amounts[t] > 0 {
			sum, years, last = sum+amounts[t]*float64(period.Years), years+float64(period.Years), period.Start+period.Years-1
		}
	}
	if years == 0 {
		return 0
	}
	if !v.oblong {
		standing = sum / years * v.worthOfYears(v.year, last-v.year+1)
	}
	return v.pastCapital(sum/years, standing) + standing*v.upkeep(v.year)
}

// residual returns PRC_RESID in each period. It runs straight between its years, and a single
// value falls to nothing over the life. With the option 5 the last value holds for a life first.
func (v vintage) residual(e *entry) []float64 {
	amounts, first, last := make([]float64, len(v.periods)), e.points[0], e.points[len(e.points)-1]
	for t, year := range v.milestones {
		switch age := float64(year - last.year); {
		case year < first.year:
		case year <= last.year:
			amounts[t] = max(0, (&curve{points: e.points}).between(year))
		case e.option%ownPeriod == 5 && float64(year) < float64(first.year)+v.life:
			amounts[t] = last.value
		case e.option%ownPeriod == 5 || e.option == 0 && len(e.points) == 1:
			amounts[t] = last.value * max(0, 1-age/v.life)
		}
	}
	return amounts
}

// service returns the delay and the life that give a vintage, year by year without discounting, its shares of the periods.
func (v vintage) service() (delay, life float64) {
	shares, periods := v.shares(), v.periods
	first, last := slices.IndexFunc(shares, isPositive), len(shares)-1
	if first < 0 {
		return 0, v.life
	}
	for shares[last] == 0 {
		last--
	}
	end := func(t int) float64 { return float64(periods[t].Start + periods[t].Years - v.start) }
	years := func(t int) float64 { return shares[t] * float64(periods[t].Years) }
	delay, life = end(first)-years(first), v.repeats*v.life
	switch outlives := float64(v.delay)+life >= end(len(periods)-1); {
	case outlives:
		return delay, max(life, end(last)-delay)
	case first == last:
		return min(delay, float64(v.delay)), years(first)
	}
	return delay, end(last) - float64(periods[last].Years) + years(last) - delay
}

// capacity restates the stock. Whatever TIMES's objective counts for a unit beyond its fixed cost becomes its invest_cost.
func (p *process) capacity(vintaged bool) model.Capacity {
	c := model.Capacity{Residual: p.existing, FixedCost: p.each(func(t int) float64 { return p.upkeep(p.milestones[t]) })}
	fixedCost := func(built int, amount func(int) float64) (sum float64) {
		for t := range p.periods {
			if !vintaged {
				built = t
			}
			sum += amount(t) * p.weights[t] * c.FixedCost.At(built)
		}
		return sum
	}
	p.sunk += significant(p.existingCost, fixedCost(0, p.existing.At))
	least, most := p.bounds("CAP_BND", p.region.name, p.name)
	c.Min, c.Max = limit(series.Map(least, positiveOrNone)), limit(series.Combine(most, p.existing, math.Max))
	if c.CanRetire = p.setting("RETIRE") != "NO" && p.own("PRC_RCAP") != nil && series.Positive(c.FixedCost); c.CanRetire && len(c.FixedCost) > 1 && !vintaged {
		p.lose("early retirement (PRC_RCAP) with an NCAP_FOM that changes over time")
	}
	if series.Positive(p.mostNew) {
		c.MinNew, c.MaxNew = limit(p.leastNew), limit(p.mostNew)
		c.Delay = series.Unless(p.each(func(t int) float64 { delay, _ := p.vintages[t].service(); return tidy(delay) }), 0)
		c.LifeByPeriod = p.each(func(t int) float64 { _, life := p.vintages[t].service(); return tidy(life) })
		discounting := p.scenario.Discounting(p.Region)
		c.InvestCost = p.each(func(t int) float64 {
			v := p.vintages[t]
			if weight := discounting.Investment(t, &c); weight > 0 {
				return tidy(significant(v.total(), fixedCost(t, v.share)) / weight)
			}
			return 0
		})
		if len(c.LifeByPeriod) == 1 {
			c.Life, c.LifeByPeriod = c.LifeByPeriod[0], nil
		}
		c.Residual = series.Unless(c.Residual, 0)
	}
	c.FixedCost = series.Unless(c.FixedCost, 0)
	return c
}

// significant returns a - b, or 0 if that is only rounding.
func significant(a, b float64) float64 {
	if math.Abs(a-b) <= 1e-12*math.Abs(a) {
		return 0
	}
	return a - b
}

// tidy rounds to twelve digits, so that equal costs are written alike.
func tidy(v float64) float64 {
	if v == 0 || math.IsInf(v, 0) {
		return v
	}
	scale := math.Pow(10, 11-math.Floor(math.Log10(math.Abs(v))))
	return math.Round(v*scale) / scale
}
