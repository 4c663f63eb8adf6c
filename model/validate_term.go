package model

import "slices"

// among reports whether a list, which is everything if empty, has a name.
func among(list []string, name string) bool { return len(list) == 0 || slices.Contains(list, name) }

func hasFlow(flows []Named, name string) bool {
	return slices.ContainsFunc(flows, func(f Named) bool { return name == "" || f.Name == name })
}

// matches reports whether a term, whose names are known, counts anything.
func (c *checker) matches(t *Term) bool {
	if len(t.Trades) > 0 || t.Quantity == OfImports || t.Quantity == OfExports {
		return c.matchesLink(t)
	}
	regions := t.Regions
	if len(regions) == 0 {
		regions = c.regions.list
	}
	return slices.ContainsFunc(regions, func(name string) bool { return t.matchesIn(&c.Regions[c.regions.index[name]]) })
}

func (t *Term) hasCommodity(commodity string) bool {
	return t.Commodity == "" || t.Commodity == commodity
}

func (t *Term) matchesIn(r *Region) bool {
	if t.Quantity == OfDemand {
		return slices.ContainsFunc(r.Demands, func(d Demand) bool { return t.hasCommodity(d.Commodity) })
	}
	ofCapacity := t.Quantity == OfCapacity || t.Quantity == OfNewCapacity
	for i := range r.Technologies {
		if tech := &r.Technologies[i]; among(t.Technologies, tech.Name) &&
			(ofCapacity && tech.Capacity.Given() || slices.ContainsFunc(tech.Modes, t.matchesMode)) {
			return true
		}
	}
	return slices.ContainsFunc(r.Storages, func(s Storage) bool { return among(t.Technologies, s.Name) && t.matchesStorage(r, &s) })
}

func (t *Term) matchesStorage(r *Region, s *Storage) bool {
	flows := s.Commodity != "" && t.hasCommodity(s.Commodity) && t.Mode == ""
	switch t.Quantity {
	case OfCapacity, OfNewCapacity:
		return s.Power.Given()
	case OfEnergyCapacity, OfNewEnergyCapacity:
		return s.Energy.Given() || len(s.Hours) > 0
	case OfActivity:
		return flows && len(t.Technologies) > 0
	case OfInput:
		return flows && len(t.Technologies) > 0 && !s.CannotCharge
	case OfOutput:
		return flows && hasSource(r, s)
	}
	return t.Quantity == OfLevel
}

// hasSource reports whether a storage holds anything that it did not take in as its own commodity.
func hasSource(r *Region, s *Storage) bool {
	fills := func(m Mode) bool { return hasFlow(m.Charges, s.Name) && !hasFlow(m.Inputs, s.Commodity) }
	return len(s.Inflow)+len(s.InflowPower) > 0 || s.InitialLevel != 0 ||
		slices.ContainsFunc(r.Technologies, func(t Technology) bool { return slices.ContainsFunc(t.Modes, fills) })
}

// onlyStoring lists the storages that a term of output names although they generate nothing.
func (c *checker) onlyStoring(t *Term) []string {
	return slices.DeleteFunc(slices.Clone(t.Technologies), func(name string) bool {
		one := *t
		one.Technologies = []string{name}
		output := c.matches(&one)
		one.Quantity = OfLevel
		return output || !c.matches(&one)
	})
}

func (c *checker) warnOnlyStoring(k *key, t *Term) {
	for _, name := range c.onlyStoring(t) {
		c.warn(k.at("technologies", name), "%s adds nothing, because energy that was only stored does not count as output again", name)
	}
}

func (t *Term) matchesMode(m Mode) bool {
	if t.Mode != "" && t.Mode != m.Name {
		return false
	}
	switch t.Quantity {
	case OfOutput:
		return hasFlow(m.Outputs, t.Commodity)
	case OfInput:
		return hasFlow(m.Inputs, t.Commodity)
	case OfEmissions:
		return hasFlow(m.Emissions, t.Emission)
	}
	return t.Quantity == OfActivity
}

func (c *checker) matchesLink(t *Term) bool {
	ofFlow := t.Quantity == OfImports || t.Quantity == OfExports
	for i := range c.Trades {
		trade := &c.Trades[i]
		if among(t.Trades, trade.Name) && (!ofFlow && trade.Capacity.Given() || slices.ContainsFunc(trade.Directions(), t.matchesFlow)) {
			return true
		}
	}
	return ofFlow && slices.ContainsFunc(c.Pools, func(p Pool) bool {
		return p.Commodity != "" && among(t.Trades, p.Name) && t.hasCommodity(p.Commodity) &&
			slices.ContainsFunc(p.Members, func(m Member) bool { return among(t.Regions, m.Region) })
	})
}

func (t *Term) matchesFlow(d Direction) bool {
	return t.Quantity == OfImports && among(t.Regions, d.To) && t.hasCommodity(d.Delivers) ||
		t.Quantity == OfExports && among(t.Regions, d.From) && t.hasCommodity(d.Commodity)
}
