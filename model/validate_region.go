package model

import (
	"slices"

	"intertie/internal/lists"
)

// regionChecker checks one region.
type regionChecker struct {
	*checker
	name     string
	storages *names
	// unmade are the inputs that have been warned of.
	unmade map[string]bool
	// filled are the storages that a technology charges or discharges.
	filled map[string]bool
}

func (c *checker) region(k *key, r *Region) {
	rc := &regionChecker{checker: c, name: r.Name, unmade: map[string]bool{}, filled: map[string]bool{}}
	c.rate(k.at("discount_rate"), r.DiscountRate)
	technologies := unique(c, k.at("technologies"), "technology", r.Technologies, func(t *Technology) string { return t.Name })
	rc.storages = unique(c, k.at("storages"), "storage", r.Storages, func(s *Storage) string { return s.Name })
	for i := range r.Technologies {
		rc.technology(k.at("technologies", r.Technologies[i].Name), &r.Technologies[i])
	}
	for i, s := range r.Storages {
		c.distinct(k.at("storages", s.Name), "a storage", s.Name, technologies)
		rc.storage(k.at("storages", s.Name), &r.Storages[i])
	}
	each(c, k.at("demand"), "demand", r.Demands, func(d *Demand) string { return d.Commodity }, rc.demand)
	each(c, k.at("peak"), "peak", r.Peaks, func(p *Peak) string { return p.Commodity }, c.peak)
	unique(c, k.at("base_load_limits"), "limit", r.BaseLoadLimits, func(l *BaseLoadLimit) string { return l.Commodity })
	for _, limit := range r.BaseLoadLimits {
		k := k.at("base_load_limits", limit.Commodity)
		c.referSliced(k, limit.Commodity, "a base-load limit")
		c.referAll(k.at("slices"), limit.Slices, c.slices)
	}
	c.emissionRules(k, "emission_caps", r.EmissionCaps)
	c.emissionRules(k, "emission_prices", r.EmissionPrices)
	c.emissionRules(k, "emission_budgets", r.EmissionBudgets)
}

func (c *checker) emissionRules(k *key, name string, rules []Named) {
	each(c, k.at(name), "entry", rules, func(n *Named) string { return n.Name }, func(k *key, n *Named) { c.capOnNothing(k, n.Name) })
}

func (c *regionChecker) demand(k *key, d *Demand) {
	known := c.refer(k, d.Commodity, c.commodities)
	if len(d.Annual)+len(d.Load)+len(d.Anytime) == 0 {
		c.fail(k, "the demand has no amount").suggest("add annual or load")
	}
	c.shape(k, "annual", d.Annual, "profile", d.Profile, "load", d.Load)
	if known && len(d.Anytime) > 0 && c.balance(d.Commodity) != Both {
		c.fail(k.at("anytime"), "needs a commodity with balance: both, and %q has balance: %s", d.Commodity, c.balance(d.Commodity)).
			suggest("change its balance, or use annual")
	}
	if len(d.Profile) > 0 && c.balance(d.Commodity) == Annual && !c.Regions[c.regions.index[c.name]].isFollowed(d.Commodity) {
		c.warn(k.at("profile"), "has no effect, because %q is balanced over the year", d.Commodity).suggest("give it balance: slice")
	}
	c.steps(k.at("steps"), d.Steps)
	if c.lacks(c.name, d.Commodity) && (anyPositive(d.Annual) || anyPositive(d.Anytime) || slices.ContainsFunc(d.Load, anyPositive)) {
		c.warn(k, "nothing can supply %q to %s", d.Commodity, c.name).suggest("add a technology with that output, or a trade that brings it")
	}
}

// shape checks how a demand or an inflow falls in the slices: by shares of a yearly amount, or as power.
func (c *checker) shape(k *key, amountKey string, amount Series, profileKey string, profile Sliced, powerKey string, power Sliced) {
	if len(power) == 0 {
		c.profile(k, profileKey, profile, amount)
		return
	}
	if len(profile) > 0 {
		c.fail(k.at(powerKey), "%s and %s both say how the amount falls in the slices", powerKey, profileKey).suggest("keep one")
	}
	for p := 0; len(amount) > 0 && p < len(c.Periods); p++ {
		mean := 0.0
		for s, slice := range c.Slices {
			mean += power.Or(p, s, 0) * slice.Share.At(p)
		}
		if mean <= 0 && amount.At(p) > 0 {
			c.fail(k.at(powerKey), "cannot be scaled to %s, because its mean in %d is %s", amountKey, c.Periods[p].Start, show(mean)).suggest("remove %s", amountKey)
			return
		}
	}
}

func (c *checker) steps(k *key, steps []DemandStep) {
	for p := range c.Periods {
		sum := lists.SumOf(steps, func(step DemandStep) float64 { return min(1, step.Share.At(p)) }) // one above 1 has been reported
		if sum > 1+shareTolerance {
			c.fail(k, "the shares sum to %s in %d, more than the whole demand", show(sum), c.Periods[p].Start).
				suggest("give each step its own share, not a running total")
			return
		}
	}
}

func (c *checker) peak(k *key, p *Peak) {
	c.referSliced(k, p.Commodity, "a peak")
	c.referAll(k.at("slices"), p.Slices, c.slices)
	for period, margin := range p.ReserveMargin {
		if margin >= 1 {
			meant := margin / 100
			if margin < 2 {
				meant = margin - 1
			}
			c.warn(k.at("reserve_margin"), "%s%s asks for %s %% more capacity than the peak", show(margin), c.when(period, p.ReserveMargin), show(100*margin)).
				suggest("did you mean %s?", show(meant))
			return
		}
	}
}

// disposal checks what may become of each commodity's surplus.
func (c *checker) disposal(k *key) {
	for _, commodity := range c.Commodities {
		if commodity.SurplusCost != nil && commodity.Surplus != "" {
			c.fail(k.at(commodity.Name, "surplus_cost"), "contradicts surplus: %s", commodity.Surplus).suggest("keep one")
		}
	}
}
