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

// limit returns COM_LIM or its default. A commodity that nothing takes has no balance.
func (g *commodity) limit() string {
	e := g.one("COM_LIM", g.region.name, g.name)
	switch {
	case !g.isUsed && g.kind != "DEM":
		return "LO"
	case e != nil:
		return e.labels[2]
	case g.kind == "MAT" || g.kind == "FIN":
		return "FX"
	}
	for _, free := range []string{"CONSRV", "FRERENEW"} {
		for _, record := range g.data.Records("NRG_TMAP") {
			if slices.Equal(record.Labels, []string{g.region.name, free, g.name}) {
				return "UP"
			}
		}
	}
	return "LO"
}

// declareCommodities lists them for all regions together. Where a region balances one in another
// way than the first region that has it, the commodity takes that region's name as well.
func (c *converter) declareCommodities() {
	declared := map[string]model.Commodity{}
	for _, r := range c.regions {
		for _, g := range r.goods {
			if g.isEmission() {
				continue
			}
			want := model.Commodity{Name: g.Name, Balance: model.Annual, Surplus: model.FreeDisposal}
			if g.isSliced() {
				want.Balance = ""
			}
			if limit := g.limit(); limit == "FX" || limit == "UP" {
				want.Surplus = model.NoDisposal
			}
			if known, taken := declared[g.Name]; taken && known != want {
				g.Name += "_" + r.Name
				want.Name = g.Name
			}
			if _, taken := declared[g.Name]; !taken {
				declared[g.Name], c.scenario.Commodities = want, append(c.scenario.Commodities, want)
			}
		}
	}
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
	if e := g.one("COM_PROJ", g.region.name, g.name); e != nil && g.kind == "DEM" || g.isFollowed {
		if g.kind != "DEM" {
			e = nil
		}
		demand := model.Demand{Commodity: g.Name, Annual: g.byPeriod(e, 0)}
		if g.isSliced() || g.isFollowed {
			demand.Profile = g.profile
		}
		g.Demands = append(g.Demands, demand)
	}
	switch limit := g.limit(); {
	case g.isEmission():
		g.writeEmission(limit)
	case limit == "UP" || limit == "N": // its use needs no production
		free := model.Mode{Outputs: []model.Named{{Name: g.Name, Value: model.Series{1}}}}
		g.Technologies = append(g.Technologies, model.Technology{Name: "FREE_" + g.Name, Modes: []model.Mode{free}})
	}
	g.writeBounds()
	g.writeTradeBounds()
	g.writePeak()
}

// writeEmission prices an emission, and keeps it from falling below zero, as its balance does.
func (g *commodity) writeEmission(limit string) {
	cost := func(name string) model.Sliced { return g.costBySlice(name, g.region.name, g.name) }
	price := plus(plus(cost("COM_TAXNET"), cost("COM_CSTNET")), times(constant(-1), cost("COM_SUBNET")))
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
