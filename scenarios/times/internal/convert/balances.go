package convert

import (
	"math"
	"slices"
	"strings"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// writeBounds adds the bounds on a commodity's production and on its net production.
func (g *commodity) writeBounds() {
	for _, kind := range []struct {
		suffix, word string
		terms        func() []term
	}{{"NET", "net ", g.net}, {"PRD", "production of ", g.produced}} {
		name := "COM_BND" + kind.suffix
		for _, slice := range g.labelsOf(name, 2, g.region.name, g.name) {
			n := g.nodes[slice]
			if n == nil || n.level > g.level {
				continue
			}
			least, most := g.bounds(name, g.region.name, g.name, slice)
			if g.isEmitted && kind.suffix == "NET" && n == g.root && limit(most) != nil {
				g.EmissionCaps, most = append(g.EmissionCaps, model.Named{Name: g.Name, Value: most}), nil
			}
			if series.Negative(limit(least)) && !series.Every(least, func(v float64) bool { return v >= 0 || math.IsInf(v, 0) }) {
				g.Lose("a negative lower bound, which lets a balance fall below zero", g.Name)
			}
			g.bound(g.inSliceName(kind.word+g.Name, n), least, most, g.during(kind.terms(), n.leaves))
		}
		for _, e := range g.match("COM_CUM"+kind.suffix, g.region.name, "", "", g.name) {
			g.cumulate("total "+kind.word+g.Name, e, 1, kind.terms())
		}
	}
	if g.statedLimit() == "FX" && len(g.peek("COM_BNDNET", g.region.name, g.name)) > 0 && (!g.isEmission() || is(g.price("NET"), 0)) {
		for _, n := range g.slicesOn(g.level) {
			g.bound(g.inSliceName("balance of "+g.Name, n), nil, g.mostSurplus(n), g.during(g.net(), n.leaves))
		}
	}
}

// mostSurplus is 0 in the periods in which no COM_BNDNET of a slice, or of one above it, lifts COM_LIM FX.
func (g *commodity) mostSurplus(n *node) model.Series {
	return g.each(func(p int) float64 {
		for above := n; above != nil; above = above.parent {
			if least, most := g.bounds("COM_BNDNET", g.region.name, g.name, above.name); least.At(p) > 0 || !math.IsInf(most.At(p), 0) {
				return math.Inf(1)
			}
		}
		return 0
	})
}

// writeExchangeBounds adds IRE_XBND, on all that a region imports or exports of a commodity.
func (g *commodity) writeExchangeBounds() {
	for _, slice := range g.labelsOf("IRE_XBND", 2, g.region.name, g.name) {
		for _, direction := range []string{"IMP", "EXP"} {
			f, n := flow{g, direction == "IMP"}, g.nodes[slice]
			traders := slices.DeleteFunc(slices.Clone(g.flows), func(p *process) bool { return !slices.Contains(p.exchanged(), f) })
			if least, most := g.bounds("IRE_XBND", g.region.name, g.name, slice, direction); n != nil && len(traders) > 0 {
				var terms []term
				for _, p := range traders {
					terms = append(terms, p.flowTerms(f, n)...)
				}
				g.bound(g.inSliceName("all "+strings.ToLower(direction)+"orts of "+g.Name, n), least, most, g.during(terms, n.leaves))
			}
		}
	}
}

// writeTradeBounds adds IRE_BND, on all that a region exchanges of a commodity with one partner.
func (g *commodity) writeTradeBounds() {
	for _, partner := range g.labelsOf("IRE_BND", 3, g.region.name, g.name) {
		for _, direction := range []string{"IMP", "EXP"} {
			f := flow{g, direction == "IMP"}
			if !slices.ContainsFunc(g.flows, func(p *process) bool { return slices.Contains(p.exchanged(), f) }) {
				g.match("IRE_BND", g.region.name, g.name, "", partner, direction)
				continue
			}
			g.visit(g.root, func(n *node) {
				least, most := g.tradeBounds(n, partner, direction)
				var terms []term
				for _, p := range g.flows {
					if slices.Contains(p.outside, outsideFlow{f, partner}) || slices.ContainsFunc(p.links, func(l *link) bool { return l.flow == f && l.partner == partner }) {
						terms = append(terms, p.flowTerms(f, n)...)
					}
				}
				name := map[string]string{"IMP": "imports of " + g.Name + " from ", "EXP": "exports of " + g.Name + " to "}[direction] + g.data.Spelling(partner)
				g.bound(g.inSliceName(name, n), least, most, g.during(terms, n.leaves))
			})
		}
	}
}

// visit calls f for a slice and all below it, down to the commodity's level.
func (g *commodity) visit(n *node, f func(*node)) {
	if n.level <= g.level {
		f(n)
		for _, child := range n.children {
			g.visit(child, f)
		}
	}
}

// tradeBounds reads IRE_BND for a slice. At the commodity's own level, a missing bound is the sum of those below.
func (g *commodity) tradeBounds(n *node, partner, direction string) (least, most model.Series) {
	least, most = g.bounds("IRE_BND", g.region.name, g.name, n.name, partner, direction)
	if n.level < g.level || len(n.children) == 0 {
		return least, most
	}
	lows, highs := model.Series{0}, model.Series{0}
	for _, child := range n.children {
		low, high := g.tradeBounds(child, partner, direction)
		lows, highs = series.Sum(lows, series.Map(low, func(v float64) float64 { return max(0, v) })), series.Sum(highs, high)
	}
	ownOrElse := func(own, below float64) float64 { return orElse(own+0*own, below) } // below where own is infinite
	return series.Combine(least, series.Map(lows, positiveOrNone), ownOrElse), series.Combine(most, highs, ownOrElse)
}

// writePeak adds, in each slice:
//
//	Σ NCAP_PKCNT × (capacity, or else the flow) ≥ (1 + COM_PKRSV) × (1 + COM_PKFLX) × use
//
// A process counts with its capacity if the commodity itself defines its activity.
func (g *commodity) writePeak() {
	margin := series.Sum(g.byPeriod(g.one("COM_PKRSV", g.region.name, g.name), 0), model.Series{1})
	swing := plus(g.bySlice(0, "COM_PKFLX", g.region.name, g.name), constant(1))
	contributions, coincidences := map[*process]model.Sliced{}, map[*process]model.Sliced{}
	for _, p := range g.flows {
		contributions[p], coincidences[p] = g.bySlice(1, "NCAP_PKCNT", p.with()...), g.bySlice(1, "FLO_PKCOI", p.with(g.name)...)
	}
	if g.one("COM_PEAK", g.region.name, g.name) == nil {
		return
	}
	g.inEach(g.level, "peak of "+g.Name, model.Series{0}, nil, func(n *node) (terms []term) {
		load := series.Scale(series.Product(margin, g.mean(swing, n)), -1)
		for _, p := range g.flows {
			terms = append(terms, p.peakTerms(g, n, g.mean(contributions[p], n), series.Product(load, g.mean(coincidences[p], n)))...)
		}
		return append(terms, scaled(g.demandTerms(), load)...)
	})
}

// peakTerms measures what a process adds to a peak row, given what a unit of supply and a unit of load count for.
func (p *process) peakTerms(g *commodity, n *node, credit, load model.Series) []term {
	out := flow{g, true}
	supply, use := p.flowTerms(out, n), p.flowTerms(flow{g, false}, n)
	if e := p.one("NCAP_PKCNT", p.with("ANNUAL")...); len(supply)+len(use) > 0 && e != nil && e.hasOption && (e.option <= 0 || e.option >= ownPeriod) {
		p.lose("an option of NCAP_PKCNT that changes how a process counts toward the peak")
	}
	if len(supply) > 0 && p.keepsVintage() && len(compact(credit)) > 1 {
		p.lose("an NCAP_PKCNT that differs by vintage, which is taken from the period")
	}
	group := p.own("PRC_ACTUNT")
	isOwn := len(p.outside) == 0 && (p.isStorage() || slices.Equal(p.primary, []flow{out})) && (group == nil || group.labels[2] == g.name)
	switch {
	case isOwn && p.hasCapacity && len(p.modes) > 0:
		if supply = scaled(p.capacityTerms(model.OfCapacity), series.Scale(p.perActivity(out)[0], p.perCapacity())); p.isStorage() {
			use = nil
		}
	case p.netted != nil && p.netted.isOutput:
		load = series.Scale(credit, -1)
	case p.netted != nil:
		credit = series.Product(credit, series.Scale(load, -1))
	}
	return append(scaled(supply, series.Product(credit, g.mean(g.efficiency, n))), scaled(use, load)...)
}
