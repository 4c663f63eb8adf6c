package model

import (
	"slices"
	"strconv"
)

// rules checks the shared caps, the shares and the users' own constraints.
func (c *checker) rules(top *key) {
	unique(c, top.at("shared_caps"), "shared cap", c.SharedCaps, func(s *SharedCap) string { return s.Name })
	for i, s := range c.SharedCaps {
		c.sharedCap(top.at("shared_caps", s.Name), &c.SharedCaps[i])
	}
	unique(c, top.at("shares"), "share", c.Shares, func(s *Share) string { return s.Name })
	for i, s := range c.Shares {
		c.outputShare(top.at("shares", s.Name), &c.Shares[i])
	}
	unique(c, top.at("constraints"), "constraint", c.Constraints, func(v *Constraint) string { return v.Name })
	for i, v := range c.Constraints {
		c.constraint(top.at("constraints", v.Name), &c.Constraints[i])
	}
}

func (c *checker) sharedCap(k *key, s *SharedCap) {
	known := c.referAll(k.at("regions"), s.Regions, c.regions)
	switch {
	case s.Emission == "":
		c.refer(k.at("emission"), "", c.emissions)
	case known && c.emissions.has(s.Emission) && !c.emits(s.Regions, s.Emission):
		c.warn(k.at("emission"), "nothing in these regions emits %q, so this has no effect", s.Emission)
	default:
		c.capOnNothing(k.at("emission"), s.Emission)
	}
	if len(s.Cap)+len(s.Budget) == 0 {
		c.fail(k, "there is no limit").suggest("add cap or budget")
	}
}

func (c *checker) outputShare(k *key, s *Share) {
	known := c.refer(k.at("commodity"), s.Commodity, c.commodities)
	known = c.referAll(k.at("regions"), s.Regions, c.regions) && known
	known = c.referAll(k.at("technologies"), s.Technologies, c.technologies) && known
	if len(s.Technologies) == 0 {
		c.fail(k, "technologies is missing").suggest("list those whose share is bounded")
	}
	if len(s.Min)+len(s.Max) == 0 {
		c.fail(k, "there is no limit").suggest("add min_share or max_share")
	}
	c.ordered(k, "min_share", s.Min, "max_share", s.Max)
	if known && !c.matches(&Term{Quantity: OfOutput, Commodity: s.Commodity, Regions: s.Regions, Technologies: s.Technologies}) {
		c.warn(k.at("technologies"), "none of these makes %q in the share's regions", s.Commodity)
	}
}

func (c *checker) constraint(k *key, v *Constraint) {
	c.referAll(k.at("slices"), v.Slices, c.slices)
	if v.Per != PerSlice {
		c.unused(k, "the constraint does not hold by slice", "add per: slice", given{"slices", len(v.Slices) > 0})
	}
	for _, bound := range []given{{"min", len(v.Min) > 1}, {"max", len(v.Max) > 1}} {
		if bound.is && v.Per == PerHorizon {
			c.fail(k.at(bound.name), oneForHorizon)
		}
	}
	c.ordered(k, "min", v.Min, "max", v.Max)
	if len(v.Min)+len(v.Max) == 0 {
		c.fail(k, "there is no limit").suggest("add min or max")
	}
	if len(v.Terms) == 0 {
		c.fail(k, "terms is missing").suggest("add terms: [{quantity: ...}]")
	}
	for i := range v.Terms {
		c.term(k.at("terms", strconv.Itoa(i+1)), v.Per, &v.Terms[i])
	}
}

// narrowing lists the keys that narrow each quantity, besides regions.
var narrowing = map[Quantity][]string{
	OfCapacity:    {"technologies", "trades"},
	OfNewCapacity: {"technologies", "trades"},
	OfActivity:    {"technologies", "mode"},
	OfOutput:      {"commodity", "technologies", "mode"},
	OfInput:       {"commodity", "technologies", "mode"},
	OfEmissions:   {"emission", "technologies", "mode"},
	OfDemand:      {"commodity"},
	OfImports:     {"commodity", "trades"},
	OfExports:     {"commodity", "trades"},
}

func (c *checker) term(k *key, per Span, t *Term) {
	before := c.mistakes
	if t.Quantity == "" {
		c.fail(k, "quantity is missing")
	}
	for _, g := range []given{{"technologies", len(t.Technologies) > 0}, {"trades", len(t.Trades) > 0},
		{"mode", t.Mode != ""}, {"commodity", t.Commodity != ""}, {"emission", t.Emission != ""}} {
		if allowed := narrowing[t.Quantity]; allowed != nil && !slices.Contains(allowed, g.name) {
			c.unused(k, "it does not narrow "+string(t.Quantity), "remove this key", g)
		}
	}
	c.referAll(k.at("regions"), t.Regions, c.regions)
	c.referAll(k.at("technologies"), t.Technologies, c.technologies)
	c.referAll(k.at("trades"), t.Trades, c.links)
	if t.Emission != "" {
		c.refer(k.at("emission"), t.Emission, c.emissions)
	}
	if t.Commodity != "" && per == PerSlice {
		c.referSliced(k.at("commodity"), t.Commodity, "a term of a constraint by slice")
	} else if t.Commodity != "" {
		c.refer(k.at("commodity"), t.Commodity, c.commodities)
	}
	if c.mistakes == before && narrowing[t.Quantity] != nil && !c.matches(t) {
		c.fail(k, "the term matches nothing").suggest("check that what it names has such %s in those regions", t.Quantity)
	}
}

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
	return ofCapacity && slices.ContainsFunc(r.Storages, func(s Storage) bool { return among(t.Technologies, s.Name) && s.Power.Given() })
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
