package model

func (c *checker) pool(k *key, p *Pool) {
	switch {
	case p.Commodity != "" && p.Emission != "":
		c.fail(k.at("emission"), "a pool has a commodity or an emission, not both").suggest("keep one")
	case p.Emission == "":
		c.refer(k.at("commodity"), p.Commodity, c.commodities)
	}
	switch len(p.Members) {
	case 0:
		c.fail(k, "the pool has no members").suggest("add members: {A: {}, B: {}}")
	case 1:
		c.warn(k.at("members"), "the pool has only one member")
	}
	each(c, k.at("members"), "member", p.Members, func(m *Member) string { return m.Region }, func(k *key, m *Member) { c.member(k, p, m) })
}

func (c *checker) member(k *key, p *Pool, m *Member) {
	known := c.refer(k, m.Region, c.regions)
	if p.Emission == "" {
		c.peakShares(k, m.PeakCredit, m.PeakCharge, 0, c.peaks[site{m.Region, p.Commodity}] != nil)
		c.peakOfAnnual(k, p.Commodity, m.PeakCredit, m.PeakCharge)
		return
	}
	c.unused(k, "permits have no peak", "remove this key", given{"peak_credit", len(m.PeakCredit) > 0}, given{"peak_charge", len(m.PeakCharge) > 0})
	if known && len(Lookup(c.Regions[c.regions.index[m.Region]].EmissionCaps, p.Emission)) == 0 {
		f := c.fail(k, "%s has no cap on %q, which would be its allocation of permits", m.Region, p.Emission)
		if f.suggest("add it to the region's emission_caps"); !c.governed.has(p.Emission) && len(c.governed.list) > 0 {
			f.among(p.Emission, c.governed.list)
		}
	}
}
