package convert

import (
	"math"
	"slices"
	"strconv"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// writeLimits adds the constraints of a process that no key of a technology expresses.
func (p *process) writeLimits() {
	if p.isOff {
		return
	}
	name := p.data.Spelling(p.name)
	for _, slice := range p.labelsOf("ACT_BND", 2, p.with()...) {
		// The technology has its yearly bounds as keys.
		if n := p.nodes[slice]; n != nil && n.level <= p.level && (n != p.root || len(p.links) > 0) {
			least, most := p.bounds("ACT_BND", p.with(slice)...)
			p.bound(p.inSliceName("activity of "+name, n), p.whileAlive(least, -1), most, p.during(p.activityTerms(n), n.leaves))
		}
	}
	for _, group := range p.labelsOf("FLO_BND", 2, p.with()...) {
		for _, slice := range p.labelsOf("FLO_BND", 3, p.with(group)...) {
			if n := p.nodes[slice]; n != nil && !p.isStorage() {
				p.boundFlows(group, n)
			}
		}
	}
	for _, e := range p.match("ACT_CUM", p.with()...) {
		p.cumulate("total activity of "+name, e, 2, p.activityTerms(p.root))
	}
	for _, e := range p.match("FLO_CUM", p.with()...) {
		p.cumulate("total "+e.labels[2]+" of "+name, e, 3, p.flowsOf(e.labels[2], p.root))
	}
	for _, attribute := range []string{"FLO_COST", "FLO_DELIV", "FLO_TAX", "FLO_SUB"} {
		for _, e := range p.peek(attribute, p.with()...) {
			// A cost on a flow that the process lacks has no effect in TIMES either.
			runs := func(m mode) bool {
				return slices.ContainsFunc(m.flows, func(f rated) bool { return f.name == e.labels[2] })
			}
			e.used = e.used || !slices.ContainsFunc(p.modes, runs)
		}
	}
	p.writeShares()
	p.writeMarketShares()
	if p.limitByCapacity(); p.isStorage() {
		p.limitStorage()
	}
}

// boundFlows adds FLO_BND, on the flows that are chosen in a slice or below it. A group of traded flows counts its exports against its imports.
func (p *process) boundFlows(group string, n *node) {
	least, most := p.bounds("FLO_BND", p.with(group, n.name)...)
	var terms []term
	for _, f := range p.flowsIn(group) {
		sign, l := 1.0, max(p.level, p.flowLevel)
		if slices.Contains(p.primary, f) {
			l = p.level
		}
		if f.name != group && !f.isOutput && slices.Contains(p.exchanged(), f) {
			sign = -1
		}
		if n.level <= l {
			terms = append(terms, scaled(p.flowTerms(f, n), model.Series{sign})...)
		} else if len(p.flowsIn(group)) == 1 {
			return
		}
	}
	p.bound(p.inSliceName(p.data.Spelling(group)+" of "+p.data.Spelling(p.name), n), p.whileAlive(least, -1), p.whileAlive(most, +1), p.during(terms, n.leaves))
}

func (r *region) bound(name string, least, most model.Series, terms []term) {
	r.constrain(model.Constraint{Name: r.Name + ": " + name, Min: least, Max: most}, terms)
}

// zeroWhere returns a maximum of 0 in the periods whose value passes a test, and none in the others.
func zeroWhere(s model.Series, test func(float64) bool) model.Series {
	return series.Map(s, func(v float64) float64 {
		if test(v) {
			return 0
		}
		return math.Inf(1)
	})
}

// cumulate bounds the sum of some flows over the years between an entry's labels at an index and the next.
func (r *region) cumulate(name string, e *entry, index int, terms []term) {
	year := func(label string) int {
		if n, err := strconv.Atoi(label); err == nil {
			return n
		}
		return map[string]int{"BOH": r.periods[0].Start, "EOH": r.lastYear()}[label]
	}
	years := model.Service{From: float64(year(e.labels[index])), Until: float64(year(e.labels[index+1]) + 1)}
	c := model.Constraint{Name: r.Name + ": " + name, Per: model.PerHorizon}
	switch e.labels[len(e.labels)-1] {
	case "FX":
		c.Min, c.Max = model.Series{e.value}, model.Series{e.value}
	case "LO":
		c.Min = model.Series{e.value}
	case "UP":
		c.Max = model.Series{e.value}
	}
	r.constrain(c, scaled(terms, r.each(func(t int) float64 { return years.ShareOf(r.periods[t]) })))
}

// writeMarketShares adds FLO_MARK: a flow's part in all production of its commodity, in each of the commodity's slices.
func (p *process) writeMarketShares() {
	for _, name := range p.labelsOf("FLO_MARK", 2, p.with()...) {
		least, most := p.bounds("FLO_MARK", p.with(name)...)
		flows := p.members(slices.Concat(p.topology, p.exchanged()), name)
		if p.commodities[name] == nil && len(flows) > 0 || len(p.links) > 0 || p.isStorage() || len(flows) > 1 {
			p.lose("FLO_MARK on a group, a trade or a storage")
		}
		if len(flows) != 1 {
			continue
		}
		for i, share := range []model.Series{least, most} {
			sign := float64(2*i - 1)
			applies := p.whileAlive(zeroWhere(share, func(v float64) bool { return !math.IsInf(v, 0) }), +1)
			finite := series.Map(share, func(v float64) float64 { return -orElse(v+0*v, 0) }) // 0 where it is infinite
			f := flows[0]
			if series.Negative(series.Scale(finite, -1)) {
				p.lose("a negative FLO_MARK")
			}
			p.inEach(p.marketLevel(f), []string{"least", "most"}[i]+" share of "+p.technology+" in "+f.Name, unbounded(-1), applies, func(n *node) []term {
				own := scaled(p.flowTerms(f, n), series.Quotient(model.Series{1}, f.gross(n)))
				if len(own) == 0 && i == 1 {
					return nil
				}
				return scaled(append(own, scaled(f.produced(), finite)...), model.Series{sign})
			})
		}
	}
}

// marketLevel returns the level on which a flow's share can differ: the year, if it and all production have one shape.
func (p *process) marketLevel(f flow) level {
	isShaped := func(other *process) bool {
		return len(other.flowTerms(flow{f.commodity, true}, p.root)) == 0 ||
			other.level == 0 && len(other.links) == 0 && slices.Equal(other.primary, []flow{f})
	}
	if f.isOutput && len(f.efficiency) == 1 && !slices.ContainsFunc(f.flows, func(other *process) bool { return !isShaped(other) }) {
		return 0
	}
	return f.level
}

// limitByCapacity adds the availabilities that are no keys: those of a trade, of a flow, and over slices above the process's own.
func (p *process) limitByCapacity() {
	if !p.hasCapacity {
		for _, name := range []string{"NCAP_AF", "NCAP_AFS", "NCAP_AFA", "NCAP_AFC"} {
			p.match(name, p.with()...)
		}
		return
	}
	within := func(what string, n *node, sign float64, factor model.Series, flows []term) {
		applies := zeroWhere(factor, func(v float64) bool { return v > 0 || v == 0 && sign > 0 })
		if limit(applies) == nil {
			return
		}
		if p.isVintaged {
			p.lose("an availability by season or flow for each vintage, which is kept for all vintages together")
		}
		allowed := series.Map(factor, func(v float64) float64 { return -orElse(v, 0) * p.perCapacity() * n.share })
		terms := append(p.during(flows, n.leaves), scaled(p.capacityTerms(model.OfCapacity), allowed)...)
		p.bound(p.inSliceName(what+" of "+p.holder(), n), nil, applies, scaled(terms, model.Series{sign}))
	}
	both := func(n *node, least, most model.Series) {
		within("least use", n, -1, least, p.activityTerms(n))
		within("availability", n, +1, most, p.activityTerms(n))
	}
	if len(p.links) > 0 {
		p.limitTrade()
	}
	if least, most := p.yearlyFactors(); len(p.links) > 0 && p.level > 0 {
		both(p.root, least[0], most[0])
	}
	for _, slice := range p.labelsOf("NCAP_AFS", 2, p.with()...) {
		read := func(kind string) model.Series { return p.byPeriod(p.one("NCAP_AFS", p.with(slice, kind)...), none) }
		if n := p.nodes[slice]; n != nil && n.level < p.level {
			both(n, series.Combine(read("FX"), read("LO"), orElse), series.Combine(read("FX"), read("UP"), orElse))
		}
	}
	for _, e := range p.peek("NCAP_AFC", p.with()...) {
		flows := p.members(p.topology, e.labels[2])
		if len(flows) != 1 || slices.Contains(p.primary, flows[0]) || p.isStorage() {
			continue
		}
		nodes := []*node{p.nodes[e.labels[3]]}
		if l := slices.Index(levelNames, e.labels[3]); l >= 0 {
			nodes = p.slicesOn(level(l))
		}
		for _, n := range nodes {
			if e.used = true; n != nil {
				within("availability of "+flows[0].Name, n, +1, p.given(e), p.flowTerms(flows[0], n))
			}
		}
	}
}

// limitTrade keeps what a region sends and receives by a process within its capacity there.
func (p *process) limitTrade() {
	least, most := p.factors()
	if p.level == 0 {
		leastYearly, mostYearly := p.yearlyFactors()
		least, most = combine(leastYearly, least, orElse), combine(mostYearly, most, orElse)
	}
	for i, factor := range []model.Sliced{least, most} {
		if i == 0 && is(factor, 0) {
			continue
		}
		p.inEach(p.level, []string{"least use", "capacity"}[i]+" of "+p.technology, unbounded(-1), model.Series{0}, func(n *node) []term {
			allowed := scaled(p.capacityTerms(model.OfCapacity), series.Scale(p.mean(factor, n), -p.perCapacity()))
			return scaled(append(p.activityTerms(n), allowed...), model.Series{float64(2*i - 1)})
		})
	}
}
