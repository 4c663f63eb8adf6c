package convert

import (
	"slices"

	"intertie/model"
)

// store names the storage behind a process.
func (p *process) store() string { return p.data.Spelling(p.name) + "_store" }

// storageModes adds a storage of unlimited size and the technology that fills it, and returns the
// mode in which the process itself draws from it. The level returns to where it began within the
// slice above the process's own. Only the storage whose NCAP_AFC limits its output is supported.
func (p *process) storageModes() []mode {
	cycle := model.YearlyCycle
	if p.level == level(len(levelNames)-1) {
		cycle = model.DailyCycle
	}
	if len(p.primary) == 0 || slices.ContainsFunc(p.topology, func(f flow) bool { return f.commodity != p.primary[0].commodity }) ||
		p.is("STS", "STK", "NST") || p.level == 0 || cycle == model.YearlyCycle && p.tree.at(p.level)[0].parent != p.root {
		p.lose("storage other than of one commodity within a day or a year (STG)")
		return nil
	}
	good := p.primary[0].commodity
	if p.hasCapacity && len(p.peek("NCAP_AFC", p.with(good.name, levelNames[p.level])...)) == 0 {
		p.lose("the limit that a storage's capacity puts on its level, without NCAP_AFC")
	}
	for _, name := range []string{"ACT_BND", "ACT_COST", "NCAP_AFA"} {
		if slices.ContainsFunc(p.peek(name, p.with()...), func(e *entry) bool { return len(e.points) > 0 }) {
			p.lose(name + " on the level of a storage, which is kept on its output")
		}
	}
	p.charger, p.flowLevel = p.data.Spelling(p.name)+"_in", p.level
	in, out := p.connect(good, false), p.connect(good, true)
	p.topology = []flow{in, out}
	filling := model.Mode{Inputs: []model.Named{named(good.Name, constant(1))}, Charges: []model.Named{named(p.store(), constant(1))}}
	if cost := p.flowCost(in); !is(cost, 0) {
		filling.VariableCost, filling.VariableCostBySlice = twins(cost)
	}
	charger := model.Technology{Name: p.charger, Modes: []model.Mode{filling}}
	if p.level < p.finest {
		charger.Steady = stretches[p.level]
	}
	p.Technologies = append(p.Technologies, charger)
	p.Storages = append(p.Storages, model.Storage{Name: p.store(), Cycle: cycle})
	return []mode{{flows: []rated{{out, p.storageEfficiency()}}}}
}

func (p *process) storageEfficiency() model.Sliced {
	return model.Sliced{p.byPeriod(p.own("STG_EFF"), 1)}
}

// storageFactor is what may be drawn from the store, as a share of the capacity. NCAP_AFC limits what comes out.
func (p *process) storageFactor() model.Sliced {
	factor := p.byPeriod(p.one("NCAP_AFC", p.with(p.primary[0].name, levelNames[p.level])...), 1)
	return over(model.Sliced{factor}, p.storageEfficiency())
}
