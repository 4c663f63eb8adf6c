package convert

import (
	"math"
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// commodity is one of a region.
type commodity struct {
	*region
	// name is TIMES's label and Name the scenario's.
	name, Name string
	// kind is NRG, MAT, DEM, ENV or FIN.
	kind  string
	level level
	// efficiency, COM_IE, is the part of its production that reaches its users.
	efficiency model.Sliced
	// profile is COM_FR in each slice, or nil.
	profile    model.Sliced
	isUsed     bool
	flows      []*process
	isFollowed bool
	// isEmitted and mayBeRemoved say that a technology has an emission, and has a negative one.
	isEmitted, mayBeRemoved bool
	// isDumped marks one whose surplus is free here, and forbidden in another region.
	isDumped bool
	// totals are the emissions that it counts toward by COM_AGG.
	totals []rated
}

func (g *commodity) isEmission() bool { return g.kind == "ENV" }
func (g *commodity) isSliced() bool   { return g.level > 0 }

// commodity returns the region's commodity of a label, which it adds if need be.
func (r *region) commodity(name string) *commodity {
	if r.commodities[name] == nil {
		g := &commodity{region: r, name: name, Name: r.data.Spelling(name), level: r.levelOf("COM_TSL", r.name, name)}
		for _, kind := range []string{"NRG", "MAT", "DEM", "ENV", "FIN"} {
			if slices.Contains(r.groups[kind], name) {
				g.kind = kind
			}
		}
		if g.isSliced() && g.level < r.finest {
			r.Lose("the balance of a commodity by season or type of day, which is kept in each slice", r.Name+"."+g.Name)
		}
		g.efficiency = r.coarsen(r.bySlice(1, "COM_IE", r.name, name), g.level)
		g.readProfile()
		r.commodities[name], r.goods = g, append(r.goods, g)
	}
	return r.commodities[name]
}

// readProfile gives each slice its part of the nearest COM_FR above it, and scales the parts to sum to 1.
func (g *commodity) readProfile() {
	entries := slices.DeleteFunc(g.match("COM_FR", g.region.name, g.name), func(e *entry) bool { return g.nodes[e.labels[2]] == nil || e.labels[2] == "ANNUAL" })
	if len(entries) == 0 {
		return
	}
	usual := 0.0
	if g.isSliced() {
		usual = 1
	}
	rates := g.inherit(entries, 2, usual, func(e *entry) model.Series { return series.Scale(g.given(e), 1/g.nodes[e.labels[2]].share) })
	total := g.mean(rates, g.root)
	for s, leaf := range g.leaves {
		g.profile = append(g.profile, g.each(func(p int) float64 {
			if total.At(p) <= 0 {
				return leaf.share
			}
			return tidy(rates.Or(p, s, 0) * leaf.share / total.At(p))
		}))
	}
}

// statedLimit returns COM_LIM or its default. A commodity that nothing takes has no balance.
func (g *commodity) statedLimit() string {
	e := g.one("COM_LIM", g.region.name, g.name)
	switch {
	case !g.isUsed && g.kind != "DEM" && g.projection() == nil:
		return "LO"
	case e != nil:
		return e.labels[2]
	case g.kind == "MAT" || g.kind == "FIN":
		return "FX"
	case g.isOfType("CONSRV") || g.isOfType("FRERENEW"):
		return "UP"
	}
	return "LO"
}

// limit returns how the commodity is balanced. A bound or a price on its net production lets that be positive.
func (g *commodity) limit() string {
	has := func(name string) bool { return len(g.peek(name, g.region.name, g.name)) > 0 }
	stated := g.statedLimit()
	if stated == "FX" && slices.ContainsFunc([]string{"COM_BNDNET", "COM_CSTNET", "COM_TAXNET", "COM_SUBNET"}, has) {
		return "LO"
	}
	if stated != "LO" && (has("COM_BNDNET") || len(g.peek("COM_CUMNET", g.region.name, "", "", g.name)) > 0) {
		g.Lose("a bound on net production that overrides COM_LIM "+stated, g.Name)
	}
	return stated
}

func (g *commodity) isOfType(name string) bool {
	return g.one("NRG_TMAP", g.region.name, name, g.name) != nil
}

func (g *commodity) projection() *entry { return g.one("COM_PROJ", g.region.name, g.name) }

// declareCommodities lists them for all regions together. Where a region balances one on another
// level than the first region that has it, the commodity takes that region's name as well.
func (c *converter) declareCommodities() {
	c.every("NRG_TMAP")
	declared, disposable := map[string]int{}, []*commodity{}
	for _, r := range c.regions {
		for _, g := range r.goods {
			if g.isEmission() {
				continue
			}
			balance := model.Annual
			if g.isSliced() {
				balance = ""
			}
			if at, taken := declared[g.Name]; taken && c.scenario.Commodities[at].Balance != balance {
				g.Name += "_" + r.Name
			}
			if _, taken := declared[g.Name]; !taken {
				declared[g.Name] = len(c.scenario.Commodities)
				c.scenario.Commodities = append(c.scenario.Commodities, model.Commodity{Name: g.Name, Balance: balance, Surplus: model.FreeDisposal})
			}
			if limit := g.limit(); limit == "FX" || limit == "UP" {
				c.scenario.Commodities[declared[g.Name]].Surplus = model.NoDisposal
			} else {
				disposable = append(disposable, g)
			}
		}
	}
	for _, g := range disposable {
		g.isDumped = c.scenario.Commodities[declared[g.Name]].Surplus == model.NoDisposal
	}
}

// isFree reports whether its use needs no production.
func (g *commodity) isFree() bool {
	return !g.isEmission() && (g.limit() == "UP" || g.limit() == "N")
}

// readTotals reads COM_AGG, by which the emissions of sectors add up to a total.
func (r *region) readTotals() {
	for _, e := range r.peek("COM_AGG", r.name) {
		part := r.commodities[e.labels[1]]
		if part == nil || !part.isEmission() || !slices.Contains(r.groups["ENV"], e.labels[2]) || len(r.peek("COM_AGG", r.name, e.labels[2])) > 0 {
			continue
		}
		total := r.commodity(e.labels[2])
		e.used, part.totals = true, append(part.totals, rated{flow{total, true}, model.Sliced{r.byPeriod(e, 0)}})
	}
}

// write adds the demand, the prices and the limits of a commodity.
func (g *commodity) write() {
	if e := g.projection(); e != nil && g.isEmission() {
		g.Lose("COM_PROJ of an emission", g.Name)
	} else if e != nil || g.isFollowed {
		demand := model.Demand{Commodity: g.Name, Annual: g.byPeriod(e, 0)}
		if g.isSliced() || g.isFollowed {
			demand.Profile = g.profile
		}
		g.Demands = append(g.Demands, demand)
	}
	one := []model.Named{named(g.Name, constant(1))}
	if g.isFree() {
		g.Technologies = append(g.Technologies, model.Technology{Name: "FREE_" + g.Name, Modes: []model.Mode{{Outputs: one}}})
	}
	if g.isDumped {
		g.Technologies = append(g.Technologies, model.Technology{Name: "SURPLUS_" + g.Name, Modes: []model.Mode{{Inputs: one}}})
	}
	if g.isEmission() {
		g.writeEmission(g.limit())
	}
	g.writeBounds()
	g.writeTradeBounds()
	g.writeExchangeBounds()
	g.writePeak()
}

// price returns the cost and the tax, less the subsidy, on its net production (NET) or its production (PRD).
func (g *commodity) price(of string) model.Sliced {
	cost := func(kind string) model.Sliced { return g.costBySlice("COM_"+kind+of, g.region.name, g.name) }
	return g.coarsen(plus(plus(cost("CST"), cost("TAX")), times(constant(-1), cost("SUB"))), g.level)
}

// writeEmission prices an emission, and keeps it from falling below zero, as its balance does.
func (g *commodity) writeEmission(limit string) {
	price := g.price("NET")
	if onProduction := g.price("PRD"); !is(onProduction, 0) && len(g.produced()) > 0 {
		price = plus(price, onProduction)
	}
	if len(price) > 1 {
		g.Lose("a price on an emission that differs by slice, of which the mean is kept", g.Name)
	}
	if terms := g.net(); !is(price, 0) && len(terms) > 0 {
		g.EmissionPrices = append(g.EmissionPrices, model.Named{Name: g.Name, Value: g.mean(price, g.root)})
	}
	least, most := model.Series{math.Inf(-1)}, model.Series{math.Inf(1)}
	if g.mayBeRemoved && (limit == "LO" || limit == "FX") {
		least[0] = 0
	}
	if limit == "FX" || limit == "UP" {
		most[0] = 0
	}
	g.inEach(g.level, "balance of "+g.Name, least, most, func(*node) []term { return g.net() })
}
