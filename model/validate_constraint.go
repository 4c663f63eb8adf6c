package model

import (
	"slices"
	"strconv"
)

// rules checks the shared caps, the shares, the users' own constraints, and what else spans the regions' technologies.
func (c *checker) rules(top *key) {
	each(c, top.at("shared_caps"), "shared cap", c.SharedCaps, func(s *SharedCap) string { return s.Name }, c.sharedCap)
	each(c, top.at("shares"), "share", c.Shares, func(s *Share) string { return s.Name }, c.outputShare)
	each(c, top.at("constraints"), "constraint", c.Constraints, func(v *Constraint) string { return v.Name }, c.constraint)
	c.wholeDecisions(top)
	c.labels(top)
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
	switch output := (&Term{Quantity: OfOutput, Commodity: s.Commodity, Regions: s.Regions, Technologies: s.Technologies}); {
	case !known:
	case !c.matches(output):
		c.warn(k.at("technologies"), "none of these makes %q in the share's regions", s.Commodity)
	default:
		c.warnOnlyStoring(k, output)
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
	OfActivity:    {"technologies", "mode", "slices"},
	OfOutput:      {"commodity", "technologies", "mode", "slices"},
	OfInput:       {"commodity", "technologies", "mode", "slices"},
	OfEmissions:   {"emission", "technologies", "mode", "slices"},
	OfDemand:      {"commodity", "slices"},
	OfImports:     {"commodity", "trades", "slices"},
	OfExports:     {"commodity", "trades", "slices"},

	OfEnergyCapacity:    {"technologies"},
	OfNewEnergyCapacity: {"technologies"},
	OfLevel:             {"technologies"},
}

func (c *checker) term(k *key, per Span, t *Term) {
	before := c.mistakes
	if t.Quantity == "" {
		c.fail(k, "quantity is missing")
	}
	for _, g := range []given{{"technologies", len(t.Technologies) > 0}, {"trades", len(t.Trades) > 0},
		{"mode", t.Mode != ""}, {"commodity", t.Commodity != ""}, {"emission", t.Emission != ""}, {"slices", len(t.Slices) > 0}} {
		if allowed := narrowing[t.Quantity]; allowed != nil && !slices.Contains(allowed, g.name) {
			c.unused(k, "it does not narrow "+string(t.Quantity), "remove this key", g)
		}
	}
	c.referAll(k.at("regions"), t.Regions, c.regions)
	c.referAll(k.at("technologies"), t.Technologies, c.technologies)
	c.referAll(k.at("trades"), t.Trades, c.links)
	c.referAll(k.at("slices"), t.Slices, c.slices)
	if per == PerHorizon {
		c.unused(k, "the constraint sums over all periods", "remove this key, or use per: year", given{"lag", t.Lag != 0})
	} else if t.Lag > 0 && t.Lag >= len(c.Periods) {
		c.warn(k.at("lag"), "the constraint never holds, because no period has %d before it", t.Lag)
	}
	if t.Emission != "" {
		c.refer(k.at("emission"), t.Emission, c.emissions)
	}
	if t.Commodity != "" && (per == PerSlice || len(t.Slices) > 0 && t.Quantity != OfInput && t.Quantity != OfOutput) {
		c.referSliced(k.at("commodity"), t.Commodity, "a term of a constraint by slice")
	} else if t.Commodity != "" {
		c.refer(k.at("commodity"), t.Commodity, c.commodities)
	}
	if c.mistakes == before && narrowing[t.Quantity] != nil && !c.matches(t) {
		f := c.fail(k, "the term matches nothing")
		f.suggest("check that what it names has such %s in those regions", t.Quantity)
		if t.Quantity == OfOutput && len(c.onlyStoring(t)) > 0 {
			f.suggest("a storage's output is only the inflow that it generates; all that it gives out is its activity")
		}
	} else if c.mistakes == before && t.Quantity == OfOutput {
		c.warnOnlyStoring(k, t)
	}
}
