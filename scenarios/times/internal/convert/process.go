package convert

import (
	"cmp"
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// flow is a commodity that enters or leaves a process.
type flow struct {
	*commodity
	isOutput bool
}

// process is one of a region.
type process struct {
	*region
	name string
	// technology is its name in the scenario, if it has become one.
	technology string
	storage
	// level is that of its activity, and flowLevel that at which its other flows are chosen.
	level, flowLevel level
	// topology holds its flows within the region, outside those with the rest of the world, and links those with other regions.
	topology []flow
	outside  []outsideFlow
	links    []*link
	// primary are the flows that make up its activity.
	primary []flow
	classes []string
	stock
	inConstraint, isVintaged bool
	// isOff marks one that can never run and has no capacity.
	isOff bool
	modes []mode
	// blended are the groups whose FLO_SHAR the modes keep.
	blended []string
}

// outsideFlow is an import from, or an export to, a region that is not modelled.
type outsideFlow struct {
	flow
	partner string
}

// own returns the process's entry of an attribute that has no further labels.
func (p *process) own(name string) *entry { return p.one(name, p.region.name, p.name) }

// with puts the process's region and name before some labels.
func (p *process) with(labels ...string) []string {
	return append([]string{p.region.name, p.name}, labels...)
}

func (p *process) lose(what string) { p.Lose(what, p.Name+"."+p.data.Spelling(p.name)) }

func (r *region) process(name string) *process {
	if r.byName[name] == nil {
		r.byName[name] = &process{region: r, name: name, level: r.levelOf("PRC_TSL", r.name, name)}
		r.processes = append(r.processes, r.byName[name])
	}
	return r.byName[name]
}

func (p *process) connect(g *commodity, isOutput bool) flow {
	if !slices.Contains(g.flows, p) {
		g.flows = append(g.flows, p)
	}
	g.isUsed = g.isUsed || !isOutput
	return flow{g, isOutput}
}

func (r *region) readTopology() {
	for _, set := range []string{"COM_TMAP", "COM_GMAP"} {
		for _, e := range r.match(set, r.name) {
			r.groups[e.labels[1]] = append(r.groups[e.labels[1]], e.labels[2])
		}
	}
	r.readExchanges()
	for _, e := range r.match("TOP", r.name) {
		p := r.process(e.labels[1])
		if f := p.connect(r.commodity(e.labels[2]), e.labels[3] == "OUT"); !slices.Contains(p.exchanged(), f) {
			p.topology = append(p.topology, f)
		}
	}
	for _, e := range r.match("PRC_MAP", r.name) {
		if p := r.byName[e.labels[2]]; p != nil {
			p.classes = append(p.classes, e.labels[1])
		}
	}
	for _, e := range slices.Concat(r.peek("UC_CAP", "", "", r.name), r.peek("UC_NCAP", "", "", r.name)) {
		if p := r.byName[e.labels[3]]; p != nil {
			p.inConstraint = true
		}
	}
	for _, p := range r.processes {
		p.addEmissions()
		p.findPrimary()
		p.readCogeneration()
	}
	r.readTotals()
}

// members returns the flows whose commodity is in a group, or is that commodity, in GAMS's order.
func (p *process) members(flows []flow, group string) []flow {
	found := slices.DeleteFunc(slices.Clone(flows), func(f flow) bool { return f.name != group && !slices.Contains(p.groups[group], f.name) })
	slices.SortStableFunc(found, func(a, b flow) int { return cmp.Compare(p.data.Rank(a.name), p.data.Rank(b.name)) })
	return found
}

// findPrimary reads the group that defines the activity. Without one, a single product does.
func (p *process) findPrimary() {
	flows := slices.Concat(p.topology, p.exchanged())
	if e := p.own("PRC_ACTUNT"); e != nil {
		p.primary = p.members(flows, e.labels[2])
		return
	}
	if products := slices.DeleteFunc(flows, func(f flow) bool { return !f.isOutput || f.isEmission() || f.kind == "FIN" }); len(products) == 1 {
		p.primary = products
	}
}

// addEmissions completes the topology with what VDA_EMCB and FLO_EMIS imply.
func (p *process) addEmissions() {
	emit := func(name string) {
		if slices.Contains(p.groups["ENV"], name) && len(p.members(p.topology, name)) == 0 {
			p.topology = append(p.topology, p.connect(p.commodity(name), true))
		}
	}
	for _, f := range p.topology {
		for _, e := range p.match("VDA_EMCB", p.region.name, f.name) {
			if !f.isOutput && !f.isEmission() && len(p.outside)+len(p.links) == 0 {
				emit(e.labels[2])
			}
		}
	}
	for _, e := range slices.Concat(p.peek("FLO_EMIS", p.with()...), p.peek("FLO_EFF", p.with()...)) {
		emit(e.labels[3])
	}
}

func (p *process) is(classes ...string) bool {
	return slices.ContainsFunc(classes, func(class string) bool { return slices.Contains(p.classes, class) })
}

// dummies are the imports at a prohibitive price that VEDA adds, so that a model is never infeasible.
var dummies = []string{"IMPNRGZ", "IMPMATZ", "IMPDEMZ"}

// write adds the process as a technology. One that joins regions has only its capacity there.
func (p *process) write() {
	p.readStock()
	_, most := p.bounds("ACT_BND", p.with("ANNUAL")...)
	mostActivity := p.each(func(t int) float64 {
		if !p.alive[t] && !p.hasCapacity {
			return 0
		}
		return max(0, most.At(t))
	})
	if p.isOff = !slices.Contains(p.alive, true) || series.Is(mostActivity, 0) && !p.hasCapacity; p.isOff {
		p.sunk += p.existingCost
		return
	}
	t := model.Technology{Name: p.data.Spelling(p.name), Shortage: slices.Contains(dummies, p.name)}
	switch {
	case len(p.links) > 0:
		if p.modes = nil; !p.hasCapacity {
			return
		}
		t.Modes = []model.Mode{{}}
	case len(p.outside) > 0:
		p.modes = p.outsideModes()
	case p.is("STG", "STS", "STK", "NST"):
		p.modes = p.storageModes()
	default:
		p.modes = p.conversionModes(&t)
	}
	if len(p.links) == 0 {
		if len(p.modes) == 0 {
			p.isOff = true
			return
		}
		p.writeModes(&t)
		least, _ := p.bounds("ACT_BND", p.with("ANNUAL")...)
		t.MinActivity, t.MaxActivity = limit(p.whileAlive(series.Map(least, positiveOrNone), -1)), limit(mostActivity)
	}
	if p.technology = t.Name; p.isSizedByLevel {
		p.Technologies = append(p.Technologies, model.Technology{Name: t.Name, Modes: []model.Mode{{}}, Capacity: p.capacity(false)})
		if t.Name += "_out"; t.Vintaged {
			p.lose("an STG_EFF that differs by vintage, which is taken from the period")
		}
		p.technology, t.Vintaged = t.Name, false
	} else if p.hasCapacity {
		if len(p.links) == 0 {
			p.writeAvailability(&t)
		}
		t.Capacity = p.capacity(t.Vintaged)
	}
	if p.isVintaged = t.Vintaged; !t.Vintaged {
		t.NotVintaged = nil
	} else if series.Positive(p.existing) && !slices.IsSortedFunc(p.existing, func(a, b float64) int { return cmp.Compare(b, a) }) {
		p.lose("the vintage of existing capacity that grows during the horizon")
	}
	p.Technologies = append(p.Technologies, t)
}

// whileAlive lifts a bound, of the given sign, in the periods in which the process does not exist.
func (p *process) whileAlive(bound model.Series, sign int) model.Series {
	return p.each(func(t int) float64 {
		if !p.alive[t] {
			return unbounded(sign).At(0)
		}
		return bound.At(t)
	})
}

// keepsVintage reports whether capacity keeps the values of its year of building.
func (p *process) keepsVintage() bool { return p.hasCapacity && p.own("PRC_VINT") != nil }

// holder names the technology that has the process's capacity, or is empty.
func (p *process) holder() string {
	if p.isSizedByLevel {
		return p.data.Spelling(p.name)
	}
	return p.technology
}
