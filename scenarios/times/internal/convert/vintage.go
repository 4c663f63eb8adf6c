package convert

import "math"

// vintage is one unit of a process's capacity, built for a period or in a past year, as TIMES's objective sees it.
type vintage struct {
	*process
	// year is the one whose values it has. period is -1 for a past year.
	year, period int
	// start is when building starts, and the capacity stands delay years later.
	start, delay int
	// lead is the years of building, over which the money bears interest; 0 without NCAP_ILED.
	lead float64
	life float64
	// repeats is how often it is built in turn, where one life does not fill the period.
	repeats float64
}

// maxLife bounds the spans of years that the data give.
const maxLife = 1000

func (p *process) vintage(year, period int) vintage {
	v := vintage{process: p, year: year, period: period, start: year, repeats: 1}
	if v.life = min(maxLife, v.value("NCAP_TLIFE", 0)); v.life == 0 {
		v.life = min(maxLife, p.scalar(10, "G_TLIFE"))
	}
	v.life = max(1, v.life)
	length := 1
	if period >= 0 {
		length = p.periods[period].Years
	}
	// The standard objective overlooks a lead time of a tenth of the period or the life.
	if lead := v.value("NCAP_ILED", none); !math.IsNaN(lead) && (p.oblong || math.Abs(lead) > min(float64(length), v.life)/10) {
		v.lead, v.delay = max(0.001, min(maxLife, math.Abs(lead))), int(max(0, min(maxLife, math.Ceil(lead-0.5))))
	}
	if period < 0 {
		return v
	}
	v.start = p.periods[period].Start
	years := float64(p.periods[period].Years - v.delay)
	if p.redrawn && v.lead == 0 {
		years = max(years, float64(p.spread(period)))
	}
	if v.repeats = max(1, years/v.life); !p.redrawn || v.lead > 0 || !v.isRenewedYearly() {
		v.repeats = math.Ceil(v.repeats)
	}
	return v
}

// isRenewedYearly reports whether a life too short for the period counts as a part built each year, and not as whole builds in turn.
func (v vintage) isRenewedYearly() bool {
	return math.Round(v.life) <= 1 || !v.oblong && math.Round(v.life) <= float64(v.spread(v.period))
}

func (v vintage) value(name string, fallback float64) float64 {
	return inYear(v.own(name), v.year, fallback)
}

// span returns a span of years that is at least 1 if given, or else the fallback.
func (v vintage) span(name string, fallback float64) float64 {
	if years := v.value(name, 0); years != 0 {
		return max(1, min(maxLife, years))
	}
	return fallback
}

// share returns the part of a period in which the vintage stands. If the objective is oblong, each year weighs its worth.
func (v vintage) share(period int) float64 {
	first, years := v.periods[period].Start, float64(v.periods[period].Years)
	from := float64(v.start + v.delay - first)
	until := from + v.repeats*v.life
	if period < v.period || from >= years || until <= 0 {
		return 0
	}
	if !v.oblong {
		return (min(until, years) - max(0, from)) / years
	}
	upTo := func(years float64) float64 { return growth(v.rate, -years) }
	const negligible = 1.0 / 512
	if share := min(1, upTo(until)/upTo(years)) - upTo(max(0, from))/upTo(years); share >= negligible || v.period < 0 {
		return share
	}
	return 0
}

// instalment is one year's part of an investment.
type instalment struct {
	// paid is the year whose costs it has, and serves the first in which it stands.
	paid, serves int
	// years is how long it bears fixed costs.
	years int
	// weight makes the instalments of one build worth as much as if all were paid in the year in which they serve.
	weight float64
}

// instalments spreads the vintage over the years around the start of each build, and returns the number that make one unit.
func (v vintage) instalments() (all []instalment, perUnit float64) {
	round := func(years float64) int { return int(math.Round(years)) }
	wholeLife := int(max(1, math.Ceil(v.life-0.5)))
	build := func(first, count, years int) {
		if first <= v.lastYear() {
			all = append(all, v.spreadOver(first, count, years)...)
		}
	}
	inTurn := func(first, count int) {
		for i := 0.0; i < v.repeats; i++ {
			build(first+round(i*v.life), count, round((i+1)*v.life)-round(i*v.life))
		}
	}
	switch {
	case v.period < 0 || v.lead > 0 && v.repeats == 1:
		build(v.start+v.delay, 1, wholeLife)
		return all, 1
	case v.lead > 0:
		inTurn(v.start+v.delay, 1)
		return all, 1
	}
	count := v.spread(v.period)
	if v.oblong {
		count = min(count, round(v.life))
	}
	switch {
	case v.repeats < 1.01:
		build(v.milestones[v.period]-v.spread(v.period)+1, v.spread(v.period), wholeLife)
	case v.isRenewedYearly():
		early := 0
		if !v.oblong {
			early = int(math.Ceil(v.life/2 - 0.5))
		}
		build(v.start-early, round(v.repeats*v.life), wholeLife)
		return all, v.life
	default:
		inTurn(v.start-count/2, count)
	}
	return all, float64(count)
}

// spreadOver returns the instalments of one build. Each serves from its own year; but if the objective is oblong,
// and the build does not start with a period, they all serve from its middle year.
func (v vintage) spreadOver(first, count, years int) []instalment {
	opens := func(year int) bool {
		for _, period := range v.periods {
			if period.Start == year {
				return true
			}
		}
		return false
	}
	middle, sum := first+count/2, 0.0
	for i := range count {
		sum += v.worth(first + i)
	}
	parts := make([]instalment, count)
	for i := range parts {
		parts[i] = instalment{paid: first + i, serves: first + i, years: years, weight: 1}
		if v.oblong && (!opens(first) || count > 1 && opens(middle)) {
			parts[i].serves, parts[i].weight = middle, float64(count)*v.worth(first+i)/sum
		}
	}
	return parts
}

// premium is what an outlay costs beyond itself when it is repaid over some years at the process's own rate.
func (v vintage) premium(years float64) float64 {
	if hurdle := v.value("NCAP_DRATE", 0); hurdle > 0 {
		return recovery(hurdle, years) / recovery(v.rate, years)
	}
	return 1
}

// markup turns an investment into its worth in the year of service: by the process's own rate, and
// by the interest while it is built or since the start of that year.
func (v vintage) markup() (ofRates, ofBuilding float64) {
	ofRates = v.premium(v.span("NCAP_ELIFE", v.life))
	if hurdle := v.value("NCAP_DRATE", 0); hurdle > 0 {
		ofRates *= math.Pow((1+hurdle)/(1+v.rate), v.shift)
	}
	if v.lead == 0 {
		return ofRates * math.Pow(1+v.rate, v.shift), 1
	}
	return ofRates, growth(v.rate, v.lead) / -growth(v.rate, -1) / v.lead
}

// salvage is the share of an investment that is left when the horizon ends.
func (v vintage) salvage(serves int) float64 {
	left := v.life + float64(serves-v.lastYear()-1)
	return max(0, min(1, growth(v.rate, left)/growth(v.rate, v.life)))
}

// capital is the worth of investing in the vintage and of taking it down, and the part of that which is salvaged.
func (v vintage) capital() (sum, salvaged float64) {
	parts, perUnit := v.instalments()
	ofRates, ofBuilding := v.markup()
	takingDown := v.span("NCAP_DLIFE", 1)
	downYears, downPremium := 1, v.premium(v.span("NCAP_DELIF", 1))
	if v.period >= 0 {
		downPremium = v.premium(v.span("NCAP_DELIF", takingDown))
	}
	if v.lead > 0 {
		downYears = int(math.Round(takingDown))
	}
	wait := int(math.Ceil(v.life + max(0, min(maxLife, v.value("NCAP_DLAG", 0)))))
	for _, part := range parts {
		cost := part.weight * v.worth(part.serves) * v.investment(part.paid) * ofRates * ofBuilding
		for year := range downYears {
			cost += v.worth(part.serves+wait+year) * v.decommissioning(part.paid) * downPremium / float64(downYears)
		}
		sum, salvaged = sum+cost/perUnit, salvaged+cost*v.salvage(part.serves)/perUnit
	}
	return sum, salvaged
}

// total is the worth of all costs of a period's vintage.
func (v vintage) total() float64 {
	capital, salvaged := v.capital()
	return capital - salvaged + v.fixed()
}

// fixed is the worth of the vintage's fixed costs, which stay those of the years of building.
func (v vintage) fixed() (sum float64) {
	parts, perUnit := v.instalments()
	for _, part := range parts {
		sum += part.weight * v.worthOfYears(part.serves, part.years) * v.upkeep(part.paid) / math.Ceil(perUnit-0.5)
	}
	return sum
}

// pastCapital is the capital of an amount built in a past year, of which only the repayments that were still due count.
// If the objective is oblong, they are those of the years in which it stands, whose worth times the amount is standing.
func (v vintage) pastCapital(amount, standing float64) float64 {
	life := v.span("NCAP_ELIFE", v.life)
	due := float64(v.start+v.delay-v.firstYear) + life
	capital, salvaged := v.capital()
	switch {
	case due <= 0:
		return 0
	case v.oblong:
		return capital * standing * recovery(v.rate, math.Round(life)) / v.worth(v.start+v.delay)
	}
	return amount * (capital*min(1, growth(v.rate, due)/growth(v.rate, life)) - salvaged)
}
