package convert

import (
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// stretches are the model's names for the levels above the finest.
var stretches = []model.Stretch{model.OverYear, model.OverSeason, model.OverDayType}

// writeModes gives a technology the flows and running costs of the process's modes.
func (p *process) writeModes(t *model.Technology) {
	if p.level < p.finest {
		t.Steady = stretches[p.level]
	}
	ownCost := model.Sliced{p.runningCost(p.own("ACT_COST"))}
	costChanges, pricedRatioChanges := changes(ownCost), false
	for _, m := range p.modes {
		written, cost := model.Mode{Name: m.name}, plus(ownCost, m.price.Else(model.Series{0}))
		costChanges = costChanges || changes(m.price)
		var emitted mode
		for _, f := range m.flows {
			price := p.flowCost(f.flow)
			cost, costChanges = plus(cost, times(price, f.ratio)), costChanges || changes(price)
			pricedRatioChanges = pricedRatioChanges || !is(price, 0) && changes(f.ratio)
			t.Vintaged = t.Vintaged || changes(f.ratio) && p.keepsVintage()
			switch {
			case f.isEmission() && f.isOutput:
				emitted.add(f.flow, times(f.ratio, f.efficiency))
			case f.isEmission():
				emitted.add(flow{f.commodity, true}, times(f.ratio, constant(-1)))
			case f.isOutput:
				written.Outputs = append(written.Outputs, named(f.Name, times(f.ratio, f.efficiency)))
			default:
				written.Inputs = append(written.Inputs, named(f.Name, f.ratio))
			}
		}
		written.Emissions = emitted.emissions()
		if !is(cost, 0) {
			written.VariableCost, written.VariableCostBySlice = twins(cost)
		}
		if m.follows != nil {
			written.Follows, m.follows.isFollowed = m.follows.Name, true
		}
		if p.isStorage() {
			written.Discharges = []model.Named{named(p.store(), constant(1))}
		}
		t.Modes = append(t.Modes, written)
	}
	if costChanges {
		t.NotVintaged = append(t.NotVintaged, "variable_cost")
	}
	if t.Vintaged && costChanges && pricedRatioChanges {
		p.lose("a cost that changes over time on a flow that differs by vintage")
	}
}

func named(name string, value model.Sliced) model.Named {
	n := model.Named{Name: name}
	n.Value, n.ValueBySlice = twins(value)
	return n
}

// emissions lists a mode's emissions, and the totals that they count toward.
func (m mode) emissions() (list []model.Named) {
	for _, f := range slices.Clone(m.flows) {
		for _, total := range f.totals {
			m.add(total.flow, times(f.ratio, total.ratio))
		}
	}
	for _, f := range m.flows {
		f.isEmitted, f.mayBeRemoved = true, f.mayBeRemoved || slices.ContainsFunc(f.ratio, series.Negative)
		list = append(list, named(f.Name, f.ratio))
	}
	return list
}

// flowCost returns the cost of a unit of a flow. A storage pays FLO_COST on what it takes and FLO_DELIV on what it gives.
func (p *process) flowCost(f flow) model.Sliced {
	cost := func(name string) model.Sliced { return p.costBySlice(name, p.with(f.name)...) }
	produced := constant(0)
	if f.isOutput && !f.isEmission() {
		produced = times(f.price("PRD"), f.efficiency)
	}
	switch {
	case p.isStorage() && f.isOutput:
		return plus(cost("FLO_DELIV"), produced)
	case p.isStorage():
		return cost("FLO_COST")
	}
	return plus(plus(plus(cost("FLO_COST"), cost("FLO_DELIV")), plus(cost("FLO_TAX"), times(constant(-1), cost("FLO_SUB")))), produced)
}

// factors reads NCAP_AF in each slice. Where some slices have a factor, those without cannot run.
func (p *process) factors() (least, most model.Sliced) {
	read := func(name, kind string) model.Sliced {
		entries := p.match(name, p.with("", kind)...)
		if name == "NCAP_AFS" { // here only where it is at the process's own level
			entries = slices.DeleteFunc(entries, func(e *entry) bool { return p.nodes[e.labels[2]] == nil || p.nodes[e.labels[2]].level != p.level })
		}
		return p.inherit(entries, 2, none, p.given)
	}
	either := func(kind string) model.Sliced {
		return combine(read("NCAP_AF", kind), read("NCAP_AFS", kind), func(a, b float64) float64 { return min(orElse(a, b), orElse(b, a)) })
	}
	fixed := either("FX")
	least, most = combine(combine(fixed, either("LO"), orElse), constant(0), orElse), combine(fixed, either("UP"), orElse)
	if !slices.ContainsFunc(most, series.Positive) {
		return p.coarsen(least, p.level), constant(1)
	}
	return p.coarsen(least, p.level), p.coarsen(combine(most, constant(0), orElse), p.level)
}

// yearlyFactors reads NCAP_AFA. Each is none where it is not given.
func (p *process) yearlyFactors() (least, most model.Sliced) {
	read := func(kind string) model.Sliced {
		return model.Sliced{p.byPeriod(p.one("NCAP_AFA", p.with(kind)...), none)}
	}
	return combine(read("FX"), read("LO"), orElse), combine(read("FX"), read("UP"), orElse)
}

func (p *process) perCapacity() float64 {
	if k := p.scalar(1, "PRC_CAPACT", p.with()...); k > 0 {
		return k
	}
	return 1
}

// writeAvailability says how much of its capacity a technology may use. TIMES takes NCAP_AF from the
// vintage and NCAP_AFA from the period.
func (p *process) writeAvailability(t *model.Technology) {
	least, most := p.factors()
	if p.isStorage() {
		most = times(most, over(p.flowFactor(), p.storageEfficiency()))
	}
	t.Vintaged = t.Vintaged || p.keepsVintage() && (changes(least) || changes(most))
	leastYearly, mostYearly := p.yearlyFactors()
	isGiven := func(s model.Sliced) bool { return !sameSeries(s[0], model.Series{none}) }
	if p.level == 0 {
		if least = combine(leastYearly, least, orElse); isGiven(leastYearly) {
			t.NotVintaged = append(t.NotVintaged, "min_capacity_factor")
		}
		if most = combine(mostYearly, most, orElse); isGiven(mostYearly) {
			t.NotVintaged = append(t.NotVintaged, "capacity_factor")
		}
	} else if isGiven(mostYearly) {
		share := combine(mostYearly, model.Sliced{p.mean(most, p.root)}, func(yearly, allowed float64) float64 { return min(1, orElse(yearly/allowed, 1)) })
		if t.Availability = series.Unless(share[0], 1); changes(mostYearly) {
			if t.NotVintaged = append(t.NotVintaged, "availability"); t.Vintaged && changes(most) && t.Availability != nil {
				p.lose("an NCAP_AFA that changes over time beside an NCAP_AF that differs by vintage")
			}
		}
	}
	// A factor above 1, such as the distance that a vehicle goes, belongs with the unit of capacity.
	scale := constant(max(1, largest(most)))
	t.CapacityToActivity = p.perCapacity() * largest(scale)
	if use := over(combine(leastYearly, constant(0), orElse), scale); p.level > 0 && !is(use, 0) {
		t.MinUtilisation, t.NotVintaged = use[0], append(t.NotVintaged, "min_utilisation")
	}
	if t.CapacityToActivity == 1 {
		t.CapacityToActivity = 0
	}
	if least, most = over(combine(least, most, func(a, b float64) float64 { return min(a, b) }), scale), over(most, scale); !is(least, 0) {
		t.MinCapacityFactor = least
	}
	if !is(most, 1) {
		t.CapacityFactor = most
	}
}
