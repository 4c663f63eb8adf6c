package model

import "slices"

// site is a commodity or an emission in a region.
type site struct{ region, name string }

// network is what the checks need to know of the scenario as a whole.
type network struct {
	// supplied are the commodities that a region can make or be sent; imported those that a link can bring.
	supplied, imported map[site]bool
	// emitted are the emissions of each region's technologies.
	emitted   map[site]bool
	emissions *names
	// governed are the emissions that a cap, a price, a pool or a constraint names.
	governed     *names
	technologies *names
	peaks        map[site]*Peak
}

// traceSupply follows each commodity from where it is made along trades and pools.
func (c *checker) traceSupply() {
	empty := func(noun string) *names { return &names{noun: noun, index: map[string]int{}} }
	c.network = network{supplied: map[site]bool{}, imported: map[site]bool{}, emitted: map[site]bool{}, peaks: map[site]*Peak{},
		emissions: empty("emission"), governed: empty("emission"), technologies: empty("technology")}
	var reached []site
	supply := func(s site) {
		if !c.supplied[s] {
			c.supplied[s], reached = true, append(reached, s)
		}
	}
	for i := range c.Regions {
		c.traceRegion(&c.Regions[i], supply)
	}
	leadsTo := c.routes()
	for i := 0; i < len(reached); i++ {
		for _, next := range leadsTo[reached[i]] {
			supply(next)
		}
	}
	for _, limit := range c.SharedCaps {
		c.governed.add(limit.Emission, 0)
	}
	for _, constraint := range c.Constraints {
		for _, term := range constraint.Terms {
			c.governed.add(term.Emission, 0)
		}
	}
}

func (c *checker) traceRegion(r *Region, supply func(site)) {
	for _, t := range r.Technologies {
		c.technologies.add(t.Name, 0)
		for _, m := range t.Modes {
			for _, output := range m.Outputs {
				supply(site{r.Name, output.Name})
			}
			for _, emission := range m.Emissions {
				c.emitted[site{r.Name, emission.Name}] = true
				c.emissions.add(emission.Name, 0)
			}
		}
	}
	for _, s := range r.Storages {
		c.technologies.add(s.Name, 0)
		if len(s.Inflow)+len(s.InflowPower) > 0 || s.InitialLevel > 0 || s.CannotCharge {
			supply(site{r.Name, s.Commodity})
		}
	}
	for _, d := range r.Demands {
		if slices.ContainsFunc(d.Load, func(load Series) bool { return slices.ContainsFunc(load, func(v float64) bool { return v < 0 }) }) {
			supply(site{r.Name, d.Commodity})
		}
	}
	for i, peak := range r.Peaks {
		c.peaks[site{r.Name, peak.Commodity}] = &r.Peaks[i]
	}
	for _, limit := range slices.Concat(r.EmissionCaps, r.EmissionPrices, r.EmissionBudgets) {
		c.governed.add(limit.Name, 0)
	}
}

// routes returns where each site can send to. A pool is a site of no region.
func (c *checker) routes() map[site][]site {
	leadsTo := map[site][]site{}
	link := func(from, to site) {
		leadsTo[from], c.imported[to] = append(leadsTo[from], to), true
	}
	for _, t := range c.Trades {
		for _, d := range t.Directions() {
			link(site{d.From, d.Commodity}, site{d.To, d.Delivers})
		}
	}
	for _, p := range c.Pools {
		for _, m := range p.Members {
			link(site{m.Region, p.Commodity}, site{name: p.Name})
			link(site{name: p.Name}, site{m.Region, p.Commodity})
		}
	}
	return leadsTo
}

// lacks reports whether a known commodity can neither be made in a region nor be sent to it.
func (c *checker) lacks(region, commodity string) bool {
	return c.commodities.has(commodity) && !c.supplied[site{region, commodity}]
}

// emits reports whether any of the regions, or any at all if there are none, emits that.
func (c *checker) emits(regions []string, emission string) bool {
	if len(regions) == 0 {
		return c.emissions.has(emission)
	}
	return slices.ContainsFunc(regions, func(r string) bool { return c.emitted[site{r, emission}] })
}

// capOnNothing warns of a cap or a price on an emission that no technology of the scenario has.
func (c *checker) capOnNothing(k *key, emission string) {
	if emission != "" && !c.emissions.has(emission) {
		c.warn(k, "nothing emits %q, so this has no effect", emission).among(emission, c.emissions.list)
	}
}
