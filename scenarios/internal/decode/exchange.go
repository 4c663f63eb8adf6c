package decode

import (
	"fmt"

	"intertie/model"
	"intertie/scenarios/internal/tree"
)

func (d *decoder) trade(name string, n *tree.Node) model.Trade {
	t := model.Trade{
		Name:               name,
		From:               text(n.Get("from")),
		To:                 text(n.Get("to")),
		Commodity:          text(n.Get("commodity")),
		Efficiency:         d.series(n.Get("efficiency")),
		Cost:               d.series(n.Get("cost")),
		Capacity:           d.capacity(n),
		CapacityToActivity: d.positive(n, "capacity_to_activity"),
		Delivers:           text(n.Get("delivers")),
		SharedCapacity:     text(n.Get("shared_capacity")) == "true",
		RatedAt:            model.End(text(n.Get("rated_at"))),
		CapacityFactor:     d.sliced(n.Get("capacity_factor")),
		Availability:       d.series(n.Get("availability")),
		MinActivity:        d.minimum(n.Get("min_activity")),
		MaxActivity:        d.maximum(n.Get("max_activity")),
		MinTotalActivity:   d.minimum(n.Get("min_total_activity")),
		MaxTotalActivity:   d.maximum(n.Get("max_total_activity")),
		Contracts:          each(n.Get("contracts"), d.contract),
		RentShares:         named(n.Get("rent_shares"), d.series),
	}
	if back := n.Get("reverse"); back != nil {
		t.Reverse = &model.Reverse{Commodity: text(back.Get("commodity")), Delivers: text(back.Get("delivers")),
			Efficiency: d.series(back.Get("efficiency")), Cost: d.series(back.Get("cost"))}
	}
	if contracts := n.Get("contracts"); contracts != nil && len(t.Contracts) == 0 {
		d.fail(contracts.Position, "{}", fmt.Sprintf("trade %q is left with no contract", name),
			"name one, or delete the key for a spot contract, or delete the trade")
	}
	if between := n.Get("between"); between != nil {
		if t.From != "" || t.To != "" {
			d.fail(between.Position, between.String(), fmt.Sprintf("trade %q has both between and from or to", name),
				"keep between for two-way trade; in a case, delete the other with null")
		}
		t.TwoWay = true
		if ends := texts(between); len(ends) == 2 {
			t.From, t.To = ends[0], ends[1]
		}
	}
	return t
}

func (d *decoder) contract(kind string, n *tree.Node) model.Contract {
	return model.Contract{
		Kind:       model.ContractKind(kind),
		PeakCredit: d.series(n.Get("peak_credit")),
		PeakCharge: d.series(n.Get("peak_charge")),
		Cost:       d.series(n.Get("cost")),
		MaxEnergy:  d.maximum(n.Get("max_energy")),
		Seasons:    texts(n.Get("seasons")),
	}
}

func (d *decoder) pool(name string, n *tree.Node) model.Pool {
	return model.Pool{Name: name, Commodity: text(n.Get("commodity")), Emission: text(n.Get("emission")),
		Members: each(n.Get("members"), d.member)}
}

func (d *decoder) member(region string, n *tree.Node) model.Member {
	return model.Member{
		Region:         region,
		Efficiency:     d.series(n.Get("efficiency")),
		ExportCost:     d.series(n.Get("export_cost")),
		ImportCost:     d.series(n.Get("import_cost")),
		ExportCapacity: d.series(n.Get("export_capacity")),
		ImportCapacity: d.series(n.Get("import_capacity")),
		PeakCredit:     d.series(n.Get("peak_credit")),
		PeakCharge:     d.series(n.Get("peak_charge")),
	}
}

func (d *decoder) sharedCap(name string, n *tree.Node) model.SharedCap {
	return model.SharedCap{Name: name, Emission: text(n.Get("emission")), Regions: texts(n.Get("regions")),
		Cap: d.maximum(n.Get("cap")), Budget: d.maximum(n.Get("budget"))}
}

func (d *decoder) share(name string, n *tree.Node) model.Share {
	return model.Share{Name: name, Commodity: text(n.Get("commodity")), Regions: texts(n.Get("regions")),
		Technologies: texts(n.Get("technologies")), Min: d.minimum(n.Get("min_share")), Max: d.maximum(n.Get("max_share"))}
}

func (d *decoder) constraint(name string, n *tree.Node) model.Constraint {
	return model.Constraint{Name: name, Per: model.Span(text(n.Get("per"))), Slices: texts(n.Get("slices")),
		Terms: each(n.Get("terms"), d.term), Min: d.minimum(n.Get("min")), Max: d.maximum(n.Get("max"))}
}

func (d *decoder) term(_ string, n *tree.Node) model.Term {
	return model.Term{
		Quantity:     model.Quantity(text(n.Get("quantity"))),
		Coefficient:  d.series(n.Get("coefficient")),
		Regions:      texts(n.Get("regions")),
		Technologies: texts(n.Get("technologies")),
		Trades:       texts(n.Get("trades")),
		Mode:         text(n.Get("mode")),
		Commodity:    text(n.Get("commodity")),
		Emission:     text(n.Get("emission")),
	}
}

// regionalRules adds the shares and constraints written inside a region, which is their default.
func (d *decoder) regionalRules(s *model.Scenario, region string, n *tree.Node) {
	orOwn := func(regions []string) []string {
		if len(regions) == 0 {
			return []string{region}
		}
		return regions
	}
	for _, share := range each(n.Get("shares"), d.share) {
		share.Name, share.Regions = region+ruleSeparator+share.Name, orOwn(share.Regions)
		s.Shares = append(s.Shares, share)
	}
	for _, c := range each(n.Get("constraints"), d.constraint) {
		c.Name = region + ruleSeparator + c.Name
		for i := range c.Terms {
			c.Terms[i].Regions = orOwn(c.Terms[i].Regions)
		}
		s.Constraints = append(s.Constraints, c)
	}
}
