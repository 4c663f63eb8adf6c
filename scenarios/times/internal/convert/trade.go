package convert

import (
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// link is one direction of a process between two of the model's regions, as one end sees it.
type link struct {
	flow
	// partner is the other region, and far the commodity there.
	partner, far string
	// trade is its name in the scenario, once it has one.
	trade string
}

// readExchanges reads TOP_IRE.
func (r *region) readExchanges() {
	for _, e := range r.every("TOP_IRE") {
		for _, end := range []struct {
			own, other []string
			isImport   bool
		}{{e.labels[:2], e.labels[2:4], false}, {e.labels[2:4], e.labels[:2], true}} {
			if end.own[0] != r.name {
				continue
			}
			p := r.process(e.labels[4])
			if f := p.connect(r.commodity(end.own[1]), end.isImport); r.converter.byName[end.other[0]] == nil {
				p.outside = append(p.outside, outsideFlow{f, end.other[0]})
			} else {
				p.links = append(p.links, &link{flow: f, partner: end.other[0], far: end.other[1]})
			}
		}
	}
}

// exchanged lists the flows that cross the region's border.
func (p *process) exchanged() (flows []flow) {
	for _, f := range p.outside {
		flows = append(flows, f.flow)
	}
	for _, l := range p.links {
		flows = append(flows, l.flow)
	}
	return flows
}

// outsideModes makes a mode for each commodity that is bought from or sold to the outside.
func (p *process) outsideModes() (modes []mode) {
	p.flowLevel = p.level
	for _, f := range p.outside {
		if !slices.Contains(p.primary, f.flow) {
			p.lose("an import or export that is no part of its process's activity (PRC_ACTUNT)")
		}
		direction, sign := "EXP", -1.0
		if f.isOutput {
			direction, sign = "IMP", 1
		}
		// A price under the region's own name replaces one under its partner's.
		prices := slices.Concat(p.match("IRE_PRICE", p.with(f.name, "", f.partner, direction)...), p.match("IRE_PRICE", p.with(f.name, "", p.region.name, direction)...))
		m := mode{price: times(p.coarsen(p.inherit(prices, 3, 0, p.runningCost), p.level), times(constant(sign), p.perActivity(f.flow)))}
		if m.add(f.flow, p.perActivity(f.flow)); len(p.outside) > 1 {
			m.name = f.Name
			if slices.ContainsFunc(modes, func(other mode) bool { return other.name == m.name }) {
				m.name += "_" + direction + "_" + f.partner
			}
		}
		if f.profile != nil && f.isSliced() && p.level < p.finest {
			m.follows = f.commodity
		}
		for _, other := range p.topology {
			p.addEmitted(&m, other)
		}
		modes = append(modes, m)
	}
	return modes
}

// writeTrades makes a trade of each direction between two regions, or of a pair of opposite ones.
// Capacity stays with the regions, each of which has its own in TIMES.
func (c *converter) writeTrades() {
	for _, r := range c.regions {
		for _, p := range r.processes {
			for _, l := range p.links {
				if !l.isOutput && l.trade == "" {
					c.writeTrade(p, l)
				}
			}
		}
	}
}

// opposite returns the process and the link at the other end of a link.
func (p *process) opposite(l *link) (*process, *link) {
	other := p.converter.byName[l.partner].byName[p.name]
	return other, other.links[slices.IndexFunc(other.links, func(o *link) bool {
		return o.isOutput != l.isOutput && o.partner == p.region.name && o.name == l.far && o.far == l.name
	})]
}

func (c *converter) writeTrade(from *process, sent *link) {
	to, received := from.opposite(sent)
	if from.isOff || to.isOff {
		return
	}
	if from.region == to.region || sent.isEmission() || received.isEmission() || len(from.outside)+len(from.topology) > 0 ||
		slices.ContainsFunc(from.links, func(l *link) bool { return l.partner != sent.partner }) {
		from.lose("trade other than of energy or materials between two regions, without further flows")
		return
	}
	t := model.Trade{Name: c.data.Spelling(from.name), From: from.Name, To: to.Name, Commodity: sent.Name}
	for slices.ContainsFunc(c.scenario.Trades, func(other model.Trade) bool { return other.Name == t.Name }) {
		t.Name += "_" + sent.Name
	}
	if sent.trade, received.trade = t.Name, t.Name; received.Name != sent.Name {
		t.Delivers = received.Name
	}
	t.Efficiency, t.EfficiencyBySlice, t.Cost, t.CostBySlice = from.tradeTerms(sent)
	if i := slices.IndexFunc(to.links, func(l *link) bool { return !l.isOutput && l.trade == "" && l.name == sent.far && l.far == sent.name }); i >= 0 {
		back := to.links[i]
		_, arrives := to.opposite(back)
		back.trade, arrives.trade, t.TwoWay, t.Reverse = t.Name, t.Name, true, &model.Reverse{}
		if t.Delivers != "" {
			t.Reverse.Commodity, t.Reverse.Delivers = back.Name, arrives.Name
		}
		t.Reverse.Efficiency, t.Reverse.EfficiencyBySlice, t.Reverse.Cost, t.Reverse.CostBySlice = to.tradeTerms(back)
	}
	if l := min(from.level, to.level); l < c.finest && (sent.isSliced() || received.isSliced()) {
		if t.Contracts = []model.Contract{{Kind: model.Firm}}; l > 0 || sent.profile != nil || received.profile != nil {
			from.lose("the shape of a trade that is chosen by season or follows COM_FR, which is kept even all year")
		}
	}
	t.MaxActivity = limit(c.each(func(p int) float64 {
		if from.alive[p] && to.alive[p] {
			return unbounded(+1).At(0)
		}
		return 0
	}))
	c.scenario.Trades = append(c.scenario.Trades, t)
}

// tradeTerms returns what arrives of a unit sent, after the receiver's COM_IE, and what both ends pay for a unit that arrives.
func (p *process) tradeTerms(sent *link) (efficiency model.Series, efficiencyBySlice model.Sliced, cost model.Series, costBySlice model.Sliced) {
	to, received := p.opposite(sent)
	carried := p.coarsen(p.bySlice(1, "IRE_FLO", p.with(sent.name, sent.partner, sent.far)...), to.level)
	perUnit := func(end *process, l *link) model.Sliced {
		cost := end.flowCost(l.flow)
		if slices.Contains(end.primary, l.flow) {
			cost = plus(cost, over(model.Sliced{end.runningCost(end.own("ACT_COST"))}, end.perActivity(l.flow)))
		}
		return cost
	}
	arrives := times(carried, received.efficiency)
	if largest(arrives) > 1 || slices.ContainsFunc(arrives, func(s model.Series) bool { return !series.Every(s, isPositive) }) {
		p.lose("an IRE_FLO that is not above 0 and at most 1")
		arrives = constant(1)
	}
	efficiency, efficiencyBySlice = twins(arrives)
	cost, costBySlice = twins(over(plus(perUnit(p, sent), times(carried, perUnit(to, received))), arrives))
	return efficiency, efficiencyBySlice, cost, costBySlice
}
