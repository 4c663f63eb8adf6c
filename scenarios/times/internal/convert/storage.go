package convert

import (
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// storage is what a process has if it stores. The process itself becomes the technology that draws from the store.
type storage struct {
	// charger is the technology that fills the store.
	charger string
	// netted is the one side that TOP gives, if it lacks the other. That side then counts net of the other.
	netted *flow
	// isSizedByLevel says that the capacity limits only what is in store, and so is a technology of its own.
	isSizedByLevel bool
}

func (s *storage) isStorage() bool { return s.charger != "" }

// store names the storage behind a process.
func (p *process) store() string { return p.data.Spelling(p.name) + "_store" }

// storageModes adds the store and the technology that fills it, and returns the mode that draws from it.
// The level returns to where it began within the slice above the process's own.
func (p *process) storageModes() []mode {
	store := model.Storage{Name: p.store(), Cycle: model.YearlyCycle}
	if p.level == level(len(levelNames)-1) {
		store.Cycle = model.DailyCycle
	}
	if len(p.primary) == 0 || slices.ContainsFunc(p.topology, func(f flow) bool { return f.commodity != p.primary[0].commodity }) ||
		p.primary[0].isEmission() || p.is("STS", "STK", "NST") || p.level != 1 && store.Cycle == model.YearlyCycle {
		p.lose("storage other than of one commodity within a day or a year (STG)")
		return nil
	}
	for _, name := range []string{"ACT_BND", "ACT_COST", "NCAP_AFA", "NCAP_AFS"} {
		if slices.ContainsFunc(p.peek(name, p.with()...), func(e *entry) bool { return len(e.points) > 0 }) {
			p.lose(name + " on the level of a storage, which is kept on its output")
		}
	}
	good := p.primary[0].commodity
	if len(p.topology) == 1 {
		if p.netted = &p.topology[0]; !is(good.efficiency, 1) || !is(good.price("PRD"), 0) {
			p.lose("COM_IE or a cost of production for a storage that TOP gives only one side")
		}
	}
	p.charger, p.flowLevel = p.data.Spelling(p.name)+"_in", p.level
	in, out := p.connect(good, false), p.connect(good, true)
	p.topology = []flow{in, out}
	p.isSizedByLevel = p.hasCapacity && p.storageFactor(good.name) == nil && p.storageFactor(good.kind) == nil
	if p.hasCapacity && p.mostLevel() != nil {
		// It is as large as a constraint lets it be.
		store.Energy = model.Capacity{InvestCost: model.Series{0}, Life: 1}
	}
	filling := model.Mode{Inputs: []model.Named{named(good.Name, constant(1))}, Charges: []model.Named{named(p.store(), constant(1))}}
	if cost := p.flowCost(in); !is(cost, 0) {
		filling.VariableCost, filling.VariableCostBySlice = twins(cost)
	}
	charger := model.Technology{Name: p.charger, Modes: []model.Mode{filling}}
	if p.level < p.finest {
		charger.Steady = stretches[p.level]
	}
	p.Technologies, p.Storages = append(p.Technologies, charger), append(p.Storages, store)
	return []mode{{flows: []rated{{out, p.storageEfficiency()}}}}
}

func (p *process) storageEfficiency() model.Sliced {
	return model.Sliced{p.byPeriod(p.own("STG_EFF"), 1)}
}

// storageFactor returns NCAP_AFC of a group on the storage's own level, or nil.
func (p *process) storageFactor(group string) model.Series {
	e := p.one("NCAP_AFC", p.with(group, levelNames[p.level])...)
	if e == nil || group == "" {
		return nil
	}
	factor := p.byPeriod(e, 1)
	if !series.Every(factor, isPositive) {
		p.lose("an NCAP_AFC of a storage that is not above 0")
		return model.Series{1}
	}
	return factor
}

// flowFactor is the share of the capacity that may come out: NCAP_AFC of the commodity, or else of its type.
func (p *process) flowFactor() model.Sliced {
	if own := p.storageFactor(p.primary[0].name); own != nil {
		return model.Sliced{own}
	}
	return model.Sliced{p.storageFactor(p.primary[0].kind)}
}

// mostLevel returns what a unit of capacity can hold, or nil if there is no limit. That is NCAP_AF of a
// year's activity, or else, beside a limit on the flows, NCAP_AFC of ACT of one cycle's.
func (p *process) mostLevel() model.Series {
	if p.isSizedByLevel {
		least, most := p.factors()
		if len(most) > 1 || !is(least, 0) || len(p.peek("NCAP_AFC", p.with()...)) > 0 {
			p.lose("a storage's level with a lower bound, with bounds by slice, or with NCAP_AFC but none for its flows")
		}
		return series.Scale(p.mean(most, p.root), p.perCapacity())
	}
	factor, cycles := p.storageFactor("ACT"), 365.0
	if p.level == 1 {
		cycles = 1
	}
	if factor == nil {
		return nil
	}
	return series.Scale(factor, p.perCapacity()/cycles)
}

// limitStorage bounds a storage's flows, and keeps its level, and its two flows together, within its capacity.
func (p *process) limitStorage() {
	in, out, name := p.topology[0], p.topology[1], p.data.Spelling(p.name)
	drawn := p.term(model.OfActivity, model.Series{1})
	drawn.Technologies = []string{p.technology}
	for i, attribute := range []string{"STGIN_BND", "STGOUT_BND"} {
		for _, slice := range p.labelsOf(attribute, 3, p.with(in.name)...) {
			if n := p.nodes[slice]; n != nil && n.level <= p.level {
				least, most := p.bounds(attribute, p.with(in.name, slice)...)
				terms := [][]term{p.flowTerms(in, n), {drawn}}[i]
				p.bound(p.inSliceName([]string{"charge of ", "discharge of "}[i]+name, n), p.whileAlive(least, -1), most, p.during(terms, n.leaves))
			}
		}
	}
	if !p.hasCapacity {
		return
	}
	capacity, mostLevel, shared := p.capacityTerms(model.OfCapacity), p.mostLevel(), p.storageFactor(in.kind)
	if p.keepsVintage() && (len(compact(mostLevel)) > 1 || p.isVintaged && (mostLevel != nil || shared != nil)) {
		p.lose("the limits on a storage for each vintage, which are kept for all vintages together")
	}
	if mostLevel != nil {
		size := p.term(model.OfEnergyCapacity, model.Series{1})
		size.Technologies = []string{p.store()}
		p.bound("size of "+name, nil, model.Series{0}, append(scaled(capacity, series.Scale(mostLevel, -1)), size))
	}
	if shared == nil {
		return
	}
	_, most := p.factors()
	p.inEach(p.level, "flows of "+name, unbounded(-1), model.Series{0}, func(n *node) []term {
		per := func(f flow, factor model.Series) []term {
			return scaled(p.flowTerms(f, n), series.Quotient(model.Series{1}, factor))
		}
		return slices.Concat(per(in, shared), per(out, p.flowFactor()[0]), scaled(capacity, series.Scale(p.mean(most, n), -p.perCapacity())))
	})
}
