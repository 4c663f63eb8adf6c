package write

import (
	"cmp"
	"slices"
	"strconv"

	"intertie/model"
)

// outliner turns a scenario into the keys of its file.
type outliner struct {
	*model.Scenario
	// usual is the capacity_to_activity that most technologies have.
	usual float64
}

func outline(s *model.Scenario) *node {
	o := outliner{s, usualCapacityToActivity(s)}
	regions := each("regions", s.Regions, o.region)
	return block("",
		scalar("format", 1), word("name", s.Name), word("description", s.Description),
		outliner{usual: 1}.capacityToActivity(o.usual),
		o.periods(), scalar("discount_rate", s.DiscountRate), word("depreciation", s.Depreciation, model.SinkingFund),
		each("slices", s.Slices, slice), each("seasons", s.Seasons, season),
		each("commodities", s.Commodities, func(c *model.Commodity) *node { return word(c.Name, cmp.Or(c.Balance, model.BySlice)) }),
		templates(regions), regions,
		each("trades", s.Trades, o.trade), each("shared_caps", s.SharedCaps, o.sharedCap), each("constraints", s.Constraints, o.constraint))
}

func usualCapacityToActivity(s *model.Scenario) float64 {
	usual, counts := 1.0, map[float64]int{}
	for _, region := range s.Regions {
		for _, t := range region.Technologies {
			if k := t.CapacityToActivity; k > 0 {
				if counts[k]++; counts[k] > counts[usual] {
					usual = k
				}
			}
		}
	}
	return usual
}

func (o outliner) capacityToActivity(k float64) *node {
	if k == o.usual {
		return nil
	}
	return scalar("capacity_to_activity", k)
}

func (o outliner) periods() *node {
	var starts []string
	for _, period := range o.Periods {
		starts = append(starts, strconv.Itoa(period.Start))
	}
	return block("periods", names("starts", starts), word("end", starts[len(starts)-1]))
}

func slice(s *model.Slice) *node {
	if s.Hours == nil {
		return yearly(s.Name, s.Share)
	}
	return inline(block(s.Name, yearly("share", s.Share), yearly("hours", s.Hours), word("bracket", s.Bracket)))
}

func season(s *model.Season) *node {
	return block(s.Name, each("day_types", s.DayTypes, func(d *model.DayType) *node {
		return inline(block(d.Name, yearly("days", d.Days, 1), names("slices", d.Slices)))
	}))
}

func (o outliner) region(r *model.Region) *node {
	return member("region", r.Name,
		optional("discount_rate", r.DiscountRate), word("depreciation", r.Depreciation),
		each("demand", r.Demands, func(d *model.Demand) *node {
			return member("commodity", d.Commodity, yearly("annual", d.Annual), sliced("profile", d.Profile), yearly("anytime", d.Anytime))
		}),
		named("emission_caps", "emission", r.EmissionCaps, true), named("emission_prices", "emission", r.EmissionPrices, false),
		named("emission_budgets", "emission", r.EmissionBudgets, true),
		each("technologies", r.Technologies, o.technology), each("storages", r.Storages, storage))
}

func (o outliner) technology(t *model.Technology) *node {
	n := member("technology", t.Name)
	if len(t.Modes) == 1 {
		n.add(mode(&t.Modes[0]).children...)
	} else {
		n.add(each("modes", t.Modes, mode))
	}
	return n.add(capacity(&t.Capacity)...).add(
		o.capacityToActivity(t.CapacityToActivity), sliced("capacity_factor", t.CapacityFactor), yearly("availability", t.Availability),
	).add(activityLimits(t.MinActivity, t.MaxActivity, t.MinTotalActivity, t.MaxTotalActivity)...)
}

func activityLimits(least, most, leastTotal, mostTotal model.Series) []*node {
	return []*node{limit("min_activity", least), limit("max_activity", most),
		limit("min_total_activity", leastTotal), limit("max_total_activity", mostTotal)}
}

func mode(m *model.Mode) *node {
	ratios := func(key, column string, list []model.Named) *node { return inline(named(key, column, list, false)) }
	return member("mode", m.Name,
		ratios("inputs", "commodity", m.Inputs), ratios("outputs", "commodity", m.Outputs), ratios("emissions", "emission", m.Emissions),
		ratios("charges", "storage", m.Charges), ratios("discharges", "storage", m.Discharges), yearly("variable_cost", m.VariableCost, 0))
}

func capacity(c *model.Capacity) []*node {
	return []*node{
		yearly("residual_capacity", c.Residual), yearly("invest_cost", c.InvestCost), scalar("life", c.Life),
		optional("hurdle_rate", c.HurdleRate), yearly("fixed_cost", c.FixedCost),
		limit("min_capacity", c.Min), limit("max_capacity", c.Max), limit("min_new_capacity", c.MinNew), limit("max_new_capacity", c.MaxNew),
	}
}

func storage(s *model.Storage) *node {
	return member("storage", s.Name, word("cycle", s.Cycle), block("energy", capacity(&s.Energy)...),
		limit("max_charge_rate", s.MaxChargeRate), limit("max_discharge_rate", s.MaxDischargeRate),
		yearly("min_level", s.MinLevel), scalar("initial_level", s.InitialLevel))
}

func (o outliner) trade(t *model.Trade) *node {
	n := member("trade", t.Name)
	if t.TwoWay {
		n.add(names("between", []string{t.From, t.To}))
	} else {
		n.add(word("from", t.From), word("to", t.To))
	}
	n.add(word("commodity", t.Commodity), word("delivers", t.Delivers, t.Commodity), yearly("efficiency", t.Efficiency, 1), yearly("cost", t.Cost, 0))
	if r := t.Reverse; r != nil {
		n.add(block("reverse", word("commodity", r.Commodity), word("delivers", r.Delivers), yearly("efficiency", r.Efficiency), yearly("cost", r.Cost)))
	}
	n.add(capacity(&t.Capacity)...).add(o.capacityToActivity(t.CapacityToActivity))
	if t.SharedCapacity {
		n.add(&node{key: "shared_capacity", text: "true"})
	}
	n.add(word("rated_at", t.RatedAt), sliced("capacity_factor", t.CapacityFactor), yearly("availability", t.Availability))
	return n.add(activityLimits(t.MinActivity, t.MaxActivity, t.MinTotalActivity, t.MaxTotalActivity)...)
}

func baseline(closed []model.Trade) []*node {
	if len(closed) == 0 {
		return nil
	}
	trades := each("trades", closed, func(t *model.Trade) *node {
		return inline(block(t.Name, activityLimits(t.MinActivity, t.MaxActivity, nil, nil)...))
	})
	return []*node{word("baseline", "closed"), block("cases", block("closed", word("description", "The links between countries are closed"), trades))}
}

// regions lists some regions, unless they are all.
func (o outliner) regions(list []string) *node {
	if len(list) == len(o.Regions) {
		return nil
	}
	return names("regions", list)
}

func (o outliner) sharedCap(c *model.SharedCap) *node {
	return block(c.Name, word("emission", c.Emission), o.regions(c.Regions), limit("cap", c.Cap), limit("budget", c.Budget))
}

func (o outliner) constraint(c *model.Constraint) *node {
	terms := each("terms", c.Terms, func(t *model.Term) *node {
		return inline(block("", word("quantity", t.Quantity), yearly("coefficient", t.Coefficient, 1), o.regions(t.Regions),
			word("commodity", t.Commodity), names("technologies", t.Technologies), names("trades", t.Trades)))
	})
	if terms == nil {
		return nil
	}
	terms.list = true
	return block(c.Name, word("per", c.Per, model.PerYear), limit("min", c.Min), limit("max", c.Max), terms)
}

// templates moves to the top of the file each key on which all technologies of one name agree.
func templates(regions *node) *node {
	var order []string
	namesakes := map[string][]*node{}
	for _, region := range regions.children {
		for _, key := range region.children {
			if key.key != "technologies" {
				continue
			}
			for _, t := range key.children {
				if namesakes[t.key] = append(namesakes[t.key], t); len(namesakes[t.key]) == 2 {
					order = append(order, t.key)
				}
			}
		}
	}
	return each("technologies", order, func(name *string) *node { return template(namesakes[*name]) })
}

func template(namesakes []*node) *node {
	common := slices.Clone(namesakes[0].children)
	for _, t := range namesakes[1:] {
		common = slices.DeleteFunc(common, func(key *node) bool { return !slices.ContainsFunc(t.children, key.equal) })
	}
	if len(common) == 0 {
		return nil
	}
	for _, t := range namesakes {
		t.children = slices.DeleteFunc(t.children, func(key *node) bool { return slices.ContainsFunc(common, key.equal) })
	}
	return member("technology", namesakes[0].key, common...)
}
