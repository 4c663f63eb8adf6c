package model

import (
	"cmp"
	"math"
	"slices"
)

func (c *checker) trade(k *key, t *Trade) {
	c.ends(k, t)
	c.refer(k.at("commodity"), t.Commodity, c.commodities)
	c.capacity(k, &t.Capacity)
	c.conversion(k, t)
	c.activityLimits(k, t.MinActivity, t.MaxActivity, t.MinTotalActivity, t.MaxTotalActivity)
	if len(t.Capacity.Residual) > 0 && len(t.Capacity.InvestCost) == 0 && len(t.Capacity.FixedCost) > 0 {
		c.warn(k.at("fixed_cost"), "has no effect, because it falls on new capacity and without invest_cost nothing can be built")
	}
	unique(c, k.at("contracts"), "contract", t.Contracts, func(c *Contract) string { return string(c.Kind) })
	for i, contract := range t.Contracts {
		c.contract(k.at("contracts", string(contract.Kind)), t, &t.Contracts[i])
	}
	c.rentShares(k, t)
	if t.Natural {
		c.natural(k, t)
	}
	if len(t.Reactance) > 0 {
		c.reactance(k, t)
	}
}

// natural refuses the keys that would make a natural flow a matter of agreement.
func (c *checker) natural(k *key, t *Trade) {
	contracted := slices.ContainsFunc(t.Contracts, func(v Contract) bool { return v.Kind == Reserve })
	for _, g := range []given{{"between", t.TwoWay}, {"invest_cost", len(t.Capacity.InvestCost) > 0}, {"contracts", contracted}} {
		if g.is {
			c.fail(k.at(g.name), "a natural flow goes one way, is not built and lends no reserve").suggest("write the rest as a trade of its own")
		}
	}
}

func (c *checker) reactance(k *key, t *Trade) {
	k = k.at("reactance")
	ways := t.Directions()
	switch {
	case slices.Contains(t.Reactance, 0):
		c.fail(k, "must not be 0").suggest("leave it out for a line whose flow can be controlled")
	case !t.TwoWay:
		c.fail(k, "power flow needs a trade that goes both ways").suggest("use between")
	case len(t.Capacity.UnitSize) > 0 && len(t.Capacity.Plants) == 0 && !anyPositive(t.Capacity.Residual):
		c.fail(k, "cannot be combined with unit_size on a new line, which would tie the angles of its ends even if it were not built").
			suggest("compare a case with the line to one without it")
	case ways[0].Commodity != ways[1].Delivers || ways[0].Delivers != ways[1].Commodity:
		c.fail(k, "power flow needs the way back to take what the way there delivers, and to deliver what that takes").suggest("set commodity and delivers under reverse")
	case c.balance(ways[0].Commodity) == Annual || c.balance(ways[0].Delivers) == Annual:
		c.fail(k, "power flow needs a commodity that is balanced by slice").suggest("give it balance: slice")
	}
}

// conversion checks what makes the two ends, or the two directions, of a trade differ.
func (c *checker) conversion(k *key, t *Trade) {
	optional := func(k *key, commodity string) {
		if commodity != "" {
			c.refer(k, commodity, c.commodities)
		}
	}
	optional(k.at("delivers"), t.Delivers)
	if !t.TwoWay {
		c.unused(k, "the trade goes one way", "use between, or remove this key", given{"reverse", t.Reverse != nil}, given{"shared_capacity", t.SharedCapacity})
	}
	if r := t.Reverse; r != nil {
		k := k.at("reverse")
		optional(k.at("commodity"), r.Commodity)
		optional(k.at("delivers"), r.Delivers)
		rating := []given{{"residual_capacity", len(r.Residual) > 0}, {"capacity_factor", len(r.CapacityFactor) > 0}}
		if !t.Capacity.Given() {
			c.unused(k, "the trade has no capacity on the way there", "give it a residual_capacity or an invest_cost", rating...)
		} else if t.SharedCapacity {
			c.unused(k, "the two ways share one capacity", "remove shared_capacity", rating...)
		}
	}
}

func (c *checker) ends(k *key, t *Trade) {
	from, to := k.at("from"), k.at("to")
	if t.TwoWay {
		from, to = k.at("between", t.From), k.at("between", t.To)
	}
	switch {
	case t.TwoWay && (t.From == "" || t.To == ""):
		c.fail(k.at("between"), "between takes exactly two regions").suggest("write between: [A, B]; a pool joins more")
	case t.From == "" && t.To == "":
		c.fail(k, "the trade has no ends").suggest("add between: [A, B], or from and to")
	case t.From == t.To:
		c.fail(to, "the trade goes from %q to itself", t.From).suggest("name two different regions")
	default:
		c.refer(from, t.From, c.regions)
		c.refer(to, t.To, c.regions)
	}
}

func (c *checker) contract(k *key, t *Trade, v *Contract) {
	c.referAll(k.at("seasons"), v.Seasons, c.seasons)
	if v.Kind != Firm {
		c.unused(k, "only a firm contract has seasons", "remove this key", given{"seasons", len(v.Seasons) > 0})
	}
	seller, buyer := c.peaks[site{t.From, t.Commodity}], c.peaks[site{t.To, cmp.Or(t.Delivers, t.Commodity)}]
	if v.Kind == Reserve {
		c.unused(k, "a reserve contract carries no energy", "remove this key", given{"cost", len(v.Cost) > 0}, given{"max_energy", len(v.MaxEnergy) > 0})
		acts := func(d Direction) bool {
			return peaksMeet(c.peaks[site{d.From, d.Commodity}], c.peaks[site{d.To, d.Delivers}])
		}
		if !slices.ContainsFunc(t.Directions(), acts) && c.regions.has(t.From) && c.regions.has(t.To) {
			c.warn(k, "the contract can never act: %s and %s have no slice in which both have a peak for %q", t.From, t.To, t.Commodity).
				suggest("give both a peak")
		}
	}
	byDefault := 1.0
	if v.Kind == Spot {
		byDefault = 0
	}
	canLoop := (seller != nil || buyer != nil) && c.imported[site{t.From, t.Commodity}]
	c.peakShares(k, v.PeakCredit, v.PeakCharge, byDefault, canLoop)
	if t.Delivers == "" && t.Reverse == nil {
		c.peakOfAnnual(k, t.Commodity, v.PeakCredit, v.PeakCharge)
	}
}

// peaksMeet reports whether two peaks have a slice in common.
func peaksMeet(a, b *Peak) bool {
	if a == nil || b == nil {
		return false
	}
	return len(a.Slices) == 0 || len(b.Slices) == 0 ||
		slices.ContainsFunc(a.Slices, func(s string) bool { return slices.Contains(b.Slices, s) })
}

func (c *checker) peakOfAnnual(k *key, commodity string, credit, charge Series) {
	for _, g := range []given{{"peak_credit", len(credit) > 0}, {"peak_charge", len(charge) > 0}} {
		if g.is && c.balance(commodity) == Annual {
			c.warn(k.at(g.name), "has no effect, because %q is annual and so has no peak", commodity).suggest("remove this key")
		}
	}
}

// peakShares checks what a flow counts for in the peaks of its buyer and its seller.
// A charge above 1 is usual: the seller holds a margin on what it has promised.
func (c *checker) peakShares(k *key, credit, charge Series, byDefault float64, canLoop bool) {
	if slices.ContainsFunc(charge, func(v float64) bool { return v >= 2 }) {
		c.warnAboveOne(k.at("peak_charge"), charge)
	}
	if !canLoop {
		return
	}
	for p := range c.Periods {
		if gained, lost := credit.Or(p, byDefault), charge.Or(p, byDefault); gained > lost {
			c.warn(k.at("peak_credit"), "peak_credit, %s, exceeds peak_charge, %s,%s", show(gained), show(lost),
				c.when(p, credit, charge)+" so trading in a loop would create peak capacity").suggest("raise peak_charge to at least %s", show(gained))
			return
		}
	}
}

func (c *checker) rentShares(k *key, t *Trade) {
	if len(t.RentShares) == 0 {
		return
	}
	k = k.at("rent_shares")
	unique(c, k, "region", t.RentShares, func(n *Named) string { return n.Name })
	sum := 0.0
	for _, share := range t.RentShares {
		if share.Name != t.From && share.Name != t.To {
			c.fail(k.at(share.Name), "%q is not an end of this trade", share.Name).among(share.Name, []string{t.From, t.To})
		}
		if c.settled[k.at(share.Name).id()] {
			return
		}
		sum += share.Value.At(0)
	}
	if math.Abs(sum-1) > shareTolerance {
		c.fail(k, "the shares sum to %s, not 1", show(sum)).suggest("give both %s and %s their share", t.From, t.To)
	}
}
