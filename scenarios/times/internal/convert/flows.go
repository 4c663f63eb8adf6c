package convert

import (
	"slices"

	"intertie/model"
)

// mode is one way of running a process: its flows per unit of activity, before COM_IE.
type mode struct {
	name  string
	flows []rated
	// price is what the outside charges for them.
	price model.Sliced
	// follows is the commodity whose COM_FR shapes the activity, or nil.
	follows *commodity
}

type rated struct {
	flow
	ratio model.Sliced
}

func (m *mode) add(f flow, ratio model.Sliced) {
	if i := slices.IndexFunc(m.flows, func(r rated) bool { return r.flow == f }); i >= 0 {
		m.flows[i].ratio = plus(m.flows[i].ratio, ratio)
	} else if !is(ratio, 0) {
		m.flows = append(m.flows, rated{f, ratio})
	}
}

// total returns the sum of the mode's ratios of some flows.
func (m *mode) total(flows []flow) model.Sliced {
	sum := constant(0)
	for _, r := range m.flows {
		if slices.Contains(flows, r.flow) {
			sum = plus(sum, r.ratio)
		}
	}
	return sum
}

// perActivity returns PRC_ACTFLO, the flow of a primary commodity for each unit of activity.
func (p *process) perActivity(f flow) model.Sliced {
	groups := []string{f.name, "ACT"}
	if e := p.own("PRC_ACTUNT"); e != nil {
		groups = []string{f.name, e.labels[2], "ACT"}
	}
	for _, group := range groups {
		if e := p.one("PRC_ACTFLO", p.with(group)...); e != nil {
			return model.Sliced{p.byPeriod(e, 1)}
		}
	}
	return constant(1)
}

// shadowOrder says which type of commodity drives a process, for each type of primary commodity.
var shadowOrder = map[string][]string{
	"DEM": {"DEM", "NRG", "MAT", "ENV"}, "NRG": {"NRG", "MAT", "DEM", "ENV"}, "MAT": {"MAT", "NRG", "DEM", "ENV"}, "ENV": {"ENV", "NRG", "MAT", "DEM"}, "FIN": {"FIN"},
}

// shadow returns the flows on the side opposite to the primary ones that ACT_EFF relates to the activity.
func (p *process) shadow() []flow {
	opposite := slices.DeleteFunc(slices.Clone(p.topology), func(f flow) bool { return f.isOutput == p.primary[0].isOutput })
	order := shadowOrder[p.primary[0].kind]
	if p.primary[0].kind == "DEM" && p.is("PRV", "PRW") {
		order = []string{"DEM", "MAT", "NRG", "ENV"}
	}
	for _, kind := range order {
		if flows := p.members(opposite, kind); len(flows) > 0 {
			return flows
		}
	}
	return nil
}

// ratio reads a relation between flows, at the level at which it holds.
func (p *process) ratio(fallback float64, name string, labels ...string) model.Sliced {
	return p.coarsen(p.bySlice(fallback, name, p.with(labels...)...), p.flowLevel)
}

// conversionModes makes a mode for each mix of the primary flows with each mix of the shadow flows.
func (p *process) conversionModes(t *model.Technology) []mode {
	if len(p.primary) == 0 || slices.ContainsFunc(p.primary, func(f flow) bool { return f.isOutput != p.primary[0].isOutput }) {
		p.lose("a process whose activity (PRC_ACTUNT) is none of its flows, or has both inputs and outputs")
		return nil
	}
	shadow := p.shadow()
	p.flowLevel = p.level
	sees := shadow
	if slices.ContainsFunc(p.primary, func(f flow) bool { return f.profile != nil && !f.isSliced() }) {
		sees = p.topology
	}
	for _, f := range sees {
		p.flowLevel = max(p.flowLevel, f.level)
	}
	driven, efficiency := p.driven(shadow)
	mixes, drivers := p.mixes(p.primary), p.mixes(driven)
	t.MixBySlice = len(drivers) > 1 && p.flowLevel > p.level
	var modes []mode
	for _, primary := range mixes {
		for _, driver := range drivers {
			m, effort := mode{}, constant(0)
			if len(mixes) > 1 {
				m.name = primary.name
			}
			if len(drivers) > 1 {
				m.name = joinNames(m.name, driver.name)
			}
			// The shares are of flows, and the mode must make one unit of activity.
			activity := constant(0)
			for _, part := range primary.parts {
				activity = plus(activity, over(part.ratio, p.perActivity(part.flow)))
			}
			for _, part := range primary.parts {
				ratio := over(part.ratio, activity)
				m.add(part.flow, ratio)
				effort = plus(effort, over(over(ratio, p.perActivity(part.flow)), p.ratio(1, "ACT_EFF", part.name)))
				if part.profile != nil && p.level < p.finest && (part.isSliced() || p.flowLevel > p.level) {
					m.follows = part.commodity
				}
			}
			yield := constant(0)
			for _, part := range driver.parts {
				yield = plus(yield, times(part.ratio, times(efficiency, p.ratio(1, "ACT_EFF", part.name))))
			}
			// TIMES takes a vanishing efficiency for this one.
			const leastEfficiency = 1e-6
			for _, part := range driver.parts {
				m.add(part.flow, times(part.ratio, combine(effort, yield, func(e, y float64) float64 { return e / max(y, leastEfficiency) })))
			}
			p.addDependent(&m, driven)
			modes = append(modes, m)
		}
	}
	if t.MixBySlice && len(mixes) > 1 && modes[0].follows == modes[len(modes)-1].follows {
		p.lose("a process whose outputs keep one mix all year while its inputs change by slice")
	}
	return modes
}

func joinNames(a, b string) string {
	if a == "" {
		return b
	}
	return a + "_" + b
}

// driven returns the flows that together follow from the activity, and the activity that a unit of them gives.
func (p *process) driven(shadow []flow) ([]flow, model.Sliced) {
	has := func(name, group string) bool { return len(p.peek(name, p.with(group)...)) > 0 }
	if has("ACT_EFF", "ACT") {
		// The efficiency takes the place of any VDA_FLOP, unless that has an option for interpolation.
		kept := func(f flow) bool {
			return slices.ContainsFunc(p.match("VDA_FLOP", p.with(f.name)...), func(e *entry) bool { return e.option != 0 })
		}
		return slices.DeleteFunc(shadow, kept), p.ratio(1, "ACT_EFF", "ACT")
	}
	opposite := slices.DeleteFunc(slices.Clone(p.topology), func(f flow) bool { return f.isOutput == p.primary[0].isOutput })
	for _, name := range []string{"ACT_EFF", "VDA_FLOP"} {
		for _, e := range p.peek(name, p.with()...) {
			if group := e.labels[2]; p.commodities[group] == nil && len(p.members(opposite, group)) > 0 {
				if name == "VDA_FLOP" {
					return p.members(opposite, group), over(constant(1), p.ratio(0, name, group))
				}
				return p.members(opposite, group), p.ratio(1, name, group)
			}
		}
	}
	if slices.ContainsFunc(slices.Concat(shadow, p.primary), func(f flow) bool { return has("ACT_EFF", f.name) }) {
		return shadow, constant(1)
	}
	return nil, nil
}

// addDependent adds the flows that are proportional to the activity or to other flows.
func (p *process) addDependent(m *mode, driven []flow) {
	var sourced []flow
	for _, f := range p.topology {
		if slices.Contains(p.primary, f) || slices.Contains(driven, f) {
			continue
		}
		isSet := false
		for _, name := range []string{"VDA_FLOP", "ACT_FLO"} {
			if len(p.peek(name, p.with(f.name)...)) > 0 {
				m.add(f, p.ratio(0, name, f.name))
				isSet = true
			}
		}
		if e := p.one("PRC_ACTFLO", p.with(f.name)...); e != nil && !isSet {
			m.add(f, model.Sliced{p.byPeriod(e, 0)})
		} else if !isSet {
			sourced = append(sourced, f)
		}
	}
	for _, f := range sourced {
		switch {
		case p.addEmitted(m, f):
		case f.isOutput && !f.isEmission():
			p.lose("an output that nothing ties to the activity, and that TIMES would make from nothing")
		case p.isAskedFor(f):
			p.lose("a flow that nothing ties to the activity, and that a share, a bound or a balance may ask for")
		}
	}
}

// isAskedFor reports whether anything could make an input or an emission positive of its own accord. If not, it stays at zero.
func (p *process) isAskedFor(f flow) bool {
	names := func(attribute string, index int, labels ...string) bool {
		return slices.ContainsFunc(p.labelsOf(attribute, index, labels...), func(group string) bool { return len(p.members([]flow{f}, group)) > 0 })
	}
	own := slices.ContainsFunc([]string{"FLO_BND", "FLO_CUM", "FLO_MARK", "FLO_SUB"}, func(attribute string) bool { return names(attribute, 2, p.with()...) })
	return own || names("FLO_SHAR", 3, p.with()...) || names("UC_FLO", 4, "", "", p.region.name, p.name) || !f.isOutput && (f.isEmission() || f.limit() == "FX")
}

// addEmitted adds a flow by FLO_EMIS, and by VDA_EMCB for the inputs that have none. It reports whether there is any.
func (p *process) addEmitted(m *mode, f flow) (found bool) {
	var covered []flow
	for _, name := range []string{"FLO_EMIS", "FLO_EFF"} {
		for _, source := range p.labelsOf(name, 2, p.with("", f.name)...) {
			amount, sources := constant(1), p.members(slices.Concat(p.topology, p.exchanged()), source)
			if source != "ACT" {
				amount, covered = m.total(sources), append(covered, sources...)
			}
			m.add(f, times(amount, p.ratio(0, name, source, f.name)))
			found = true
		}
	}
	for _, input := range p.topology {
		if e := p.one("VDA_EMCB", p.region.name, input.name, f.name); e != nil && f.isOutput && !input.isOutput && !input.isEmission() && !slices.Contains(covered, input) {
			m.add(f, times(m.total([]flow{input}), model.Sliced{p.byPeriod(e, 0)}))
			found = true
		}
	}
	return found
}

// labelsOf lists, once each, the labels at an index of the entries that match.
func (c *converter) labelsOf(name string, index int, labels ...string) (found []string) {
	for _, e := range c.peek(name, labels...) {
		if !slices.Contains(found, e.labels[index]) {
			found = append(found, e.labels[index])
		}
	}
	return found
}
