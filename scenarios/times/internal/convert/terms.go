package convert

import (
	"fmt"
	"math"
	"reflect"
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// term is a model.Term of one region. Its Coefficient is always given.
type term struct {
	model.Term
	// isYearly marks a flow that the scenario knows only as a yearly sum.
	isYearly bool
	// hasAnnual marks a flow of a commodity that is balanced by the year, which a constraint per slice cannot name.
	hasAnnual bool
}

func unbounded(sign int) model.Series { return model.Series{math.Inf(sign)} }

func (r *region) term(quantity model.Quantity, coefficient model.Series) term {
	return term{Term: model.Term{Quantity: quantity, Coefficient: coefficient, Regions: []string{r.Name}}}
}

func scaled(terms []term, factor model.Series) []term {
	terms = slices.Clone(terms)
	for i := range terms {
		terms[i].Coefficient = compact(series.Product(terms[i].Coefficient, factor))
	}
	return terms
}

func (t term) isStock() bool {
	return t.Quantity == model.OfCapacity || t.Quantity == model.OfNewCapacity || t.Quantity == model.OfEnergyCapacity
}

// capacityTerms measures the process's capacity, or what is built of it.
func (p *process) capacityTerms(quantity model.Quantity) []term {
	if p.technology == "" || !p.hasCapacity {
		return nil
	}
	t := p.term(quantity, model.Series{1})
	t.Technologies = []string{p.holder()}
	return []term{t}
}

// activityTerms measures the process's activity. The node says in which slice, for a COM_IE that differs by slice.
func (p *process) activityTerms(n *node) (terms []term) {
	for _, l := range p.links {
		if slices.Contains(p.primary, l.flow) {
			terms = append(terms, scaled(p.linkTerms(l, n), over(constant(1), p.perActivity(l.flow))[0])...)
		}
	}
	if p.isStorage() {
		p.lose("a constraint on the level of a storage, which is kept on its output")
	}
	if len(p.modes) > 0 {
		t := p.term(model.OfActivity, model.Series{1})
		t.Technologies = []string{p.technology}
		terms = append(terms, t)
	}
	return terms
}

// gross undoes the COM_IE that the scenario's outputs and imports include.
func (f flow) gross(n *node) model.Series {
	if !f.isOutput {
		return model.Series{1}
	}
	if len(f.efficiency) > 1 && len(n.leaves) > 1 {
		f.Lose("a COM_IE that differs by slice within a constraint over several slices, where its mean is taken", f.Name)
	}
	return series.Quotient(model.Series{1}, f.mean(f.efficiency, n))
}

func (p *process) linkTerms(l *link, n *node) []term {
	if l.trade == "" {
		return nil
	}
	t := p.term(model.OfExports, l.gross(n))
	if t.Trades, t.isYearly = []string{l.trade}, !l.isSliced(); l.isOutput {
		t.Quantity = model.OfImports
	}
	return []term{t}
}

// flowTerms measures one flow of the process.
func (p *process) flowTerms(f flow, n *node) (terms []term) {
	for _, l := range p.links {
		if l.flow == f {
			terms = append(terms, p.linkTerms(l, n)...)
		}
	}
	t := p.term(model.OfInput, f.gross(n))
	t.Technologies, t.Commodity, t.hasAnnual = []string{p.technology}, f.Name, !f.isSliced() && !f.isEmission()
	switch {
	case p.isStorage() && !f.isOutput:
		t.Technologies = []string{p.charger}
	case !slices.ContainsFunc(p.modes, func(m mode) bool { return !is(m.total([]flow{f}), 0) }):
		return terms
	case f.isEmission():
		if t.Quantity, t.Commodity, t.Emission = model.OfEmissions, "", f.Name; !f.isOutput {
			t.Coefficient = model.Series{-1}
		}
	case f.isOutput:
		t.Quantity = model.OfOutput
	}
	return append(terms, t)
}

// flowsOf measures all that the process takes and gives of a commodity or a group.
func (p *process) flowsOf(group string, n *node) (terms []term) {
	for _, f := range p.flowsIn(group) {
		terms = append(terms, p.flowTerms(f, n)...)
	}
	return terms
}

func (p *process) flowsIn(group string) (flows []flow) {
	for _, f := range p.members(slices.Concat(p.topology, p.exchanged()), group) {
		if !slices.Contains(flows, f) {
			flows = append(flows, f)
		}
	}
	return flows
}

// totalTerms measures all production, or all use, of a commodity. It names the processes only where
// the scenario has a technology for the commodity that TIMES has not.
func (g *commodity) totalTerms(isOutput bool) (terms []term) {
	for _, p := range g.flows {
		for _, t := range p.flowTerms(flow{g, isOutput}, g.leaves[0]) {
			t.Coefficient, t.Trades, t.Commodity = model.Series{1}, nil, g.Name
			if isOutput && !g.isFree() || !isOutput && !g.isDumped {
				t.Technologies = nil
			}
			if t.Technologies != nil || !slices.ContainsFunc(terms, func(other term) bool { return other.Quantity == t.Quantity }) {
				terms = append(terms, t)
			}
		}
	}
	if !isOutput {
		terms = append(terms, g.demandTerms()...)
	}
	return terms
}

func (g *commodity) demandTerms() []term {
	if g.projection() == nil {
		return nil
	}
	t := g.term(model.OfDemand, model.Series{1})
	t.Commodity, t.isYearly = g.Name, !g.isSliced()
	return []term{t}
}

// netted measures, as a negative, the flows of storages that count against their other side, and so are neither production nor use.
func (g *commodity) netted() (terms []term) {
	for _, p := range g.flows {
		if p.netted != nil {
			terms = append(terms, scaled(p.flowTerms(flow{g, !p.netted.isOutput}, g.root), model.Series{-1})...)
		}
	}
	return terms
}

// produced measures a commodity's production, after COM_IE.
func (g *commodity) produced() []term {
	if !g.isEmission() {
		return append(g.totalTerms(true), g.netted()...)
	}
	if g.isUsed {
		g.Lose("a limit or a price on the production of an emission that is also an input, which is kept on the net amount", g.Name)
	}
	return g.net()
}

// consumed measures a commodity's use.
func (g *commodity) consumed() []term {
	if g.isEmission() {
		return append(g.produced(), scaled(g.net(), model.Series{-1})...)
	}
	return append(g.totalTerms(false), g.netted()...)
}

// net measures a commodity's production less its use.
func (g *commodity) net() []term {
	if !g.isEmission() {
		return append(g.totalTerms(true), scaled(g.totalTerms(false), model.Series{-1})...)
	}
	if !g.isEmitted {
		return nil
	}
	t := g.term(model.OfEmissions, model.Series{1})
	t.Emission = g.Name
	return []term{t}
}

// during narrows terms to some slices. A yearly flow counts for their share of the year.
func (c *converter) during(terms []term, leaves []int) []term {
	if len(leaves) == len(c.leaves) {
		return terms
	}
	terms, share := slices.Clone(terms), 0.0
	for _, s := range leaves {
		share += c.leaves[s].share
	}
	for i, t := range terms {
		if t.isYearly {
			terms[i].Coefficient = series.Scale(t.Coefficient, share)
		} else if !t.isStock() {
			terms[i].Slices = c.sliceNames(leaves)
		}
	}
	return terms
}

// inEach adds a constraint for each slice of a level, with flows as yearly rates. At the finest
// level that is one constraint, if its terms are alike in all slices.
func (r *region) inEach(l level, name string, least, most model.Series, build func(*node) []term) {
	if limit(least) == nil && limit(most) == nil {
		return
	}
	nodes, name := r.slicesOn(l), r.Name+": "+name
	first := build(nodes[0])
	isAnnual := func(t term) bool { return t.isYearly || t.hasAnnual }
	if len(nodes) > 1 && len(nodes) == len(r.leaves) && !slices.ContainsFunc(first, isAnnual) &&
		!slices.ContainsFunc(nodes[1:], func(n *node) bool { return !reflect.DeepEqual(build(n), first) }) {
		r.constrain(model.Constraint{Name: name, Per: model.PerSlice, Min: least, Max: most}, first)
		return
	}
	for _, n := range nodes {
		terms := r.during(build(n), n.leaves)
		for i, t := range terms {
			if !t.isStock() {
				terms[i].Coefficient = series.Scale(t.Coefficient, 1/n.share)
			}
		}
		r.constrain(model.Constraint{Name: r.inSliceName(name, n), Min: least, Max: most}, terms)
	}
}

func (c *converter) inSliceName(name string, n *node) string {
	if n == c.root {
		return name
	}
	return name + " in " + c.data.Spelling(n.name)
}

// constrain adds a constraint, with the terms that differ only in their technologies or coefficients joined.
func (c *converter) constrain(constraint model.Constraint, terms []term) {
	if constraint.Min, constraint.Max = limit(constraint.Min), limit(constraint.Max); constraint.Min == nil && constraint.Max == nil {
		return
	}
	joined := map[string]int{}
	for _, t := range terms {
		if series.Is(t.Coefficient, 0) {
			continue
		}
		t.Coefficient = series.Unless(compact(t.Coefficient), 1)
		names := t.Technologies
		t.Technologies = nil
		key := fmt.Sprint(t.Term, names == nil)
		if at, known := joined[key]; known && names != nil && !slices.Contains(constraint.Terms[at].Technologies, names[0]) {
			constraint.Terms[at].Technologies = append(constraint.Terms[at].Technologies, names...)
			continue
		}
		t.Technologies = slices.Clone(names)
		joined[key], constraint.Terms = len(constraint.Terms), append(constraint.Terms, t.Term)
	}
	switch {
	case len(constraint.Terms) > 0:
		for c.taken[constraint.Name] {
			constraint.Name += "'"
		}
		c.taken[constraint.Name], c.scenario.Constraints = true, append(c.scenario.Constraints, constraint)
	case series.Positive(constraint.Min) || series.Negative(constraint.Max):
		c.Lose("a bound that nothing in the model can meet", constraint.Name)
	}
}
