package decode

import (
	"intertie/model"
	"intertie/scenarios/internal/tree"
)

func (d *decoder) region(name string, n *tree.Node) model.Region {
	return model.Region{
		Name:            name,
		Location:        d.location(n.Get("location")),
		DiscountRate:    optional(n.Get("discount_rate")),
		Depreciation:    model.Depreciation(text(n.Get("depreciation"))),
		Technologies:    each(n.Get("technologies"), d.technology),
		Storages:        each(n.Get("storages"), d.storage),
		Demands:         each(n.Get("demand"), d.demand),
		Peaks:           each(n.Get("peak"), d.peak),
		BaseLoadLimits:  each(n.Get("base_load_limits"), d.baseLoadLimit),
		EmissionCaps:    named(n.Get("emission_caps"), d.maximum),
		EmissionPrices:  named(n.Get("emission_prices"), d.series),
		EmissionBudgets: named(n.Get("emission_budgets"), d.maximum),
	}
}

func (d *decoder) location(n *tree.Node) *model.Location {
	if n == nil {
		return nil
	}
	if n.Get("latitude") == nil || n.Get("longitude") == nil {
		d.fail(n.Position, n.String(), "a location needs both latitude and longitude", "")
	}
	return &model.Location{Latitude: number(n.Get("latitude")), Longitude: number(n.Get("longitude"))}
}

func (d *decoder) demand(commodity string, n *tree.Node) model.Demand {
	return model.Demand{
		Commodity:    commodity,
		Annual:       d.series(n.Get("annual")),
		Profile:      d.sliced(n.Get("profile")),
		Anytime:      d.series(n.Get("anytime")),
		ShortageCost: d.series(n.Get("shortage_cost")),
		Steps: each(n.Get("steps"), func(_ string, step *tree.Node) model.DemandStep {
			return model.DemandStep{Share: d.series(step.Get("share")), Price: d.series(step.Get("price"))}
		}),
	}
}

func (d *decoder) peak(commodity string, n *tree.Node) model.Peak {
	return model.Peak{Commodity: commodity, ReserveMargin: d.series(n.Get("reserve_margin")),
		PeakFactor: d.series(n.Get("peak_factor")), Slices: texts(n.Get("slices"))}
}

func (d *decoder) baseLoadLimit(commodity string, n *tree.Node) model.BaseLoadLimit {
	return model.BaseLoadLimit{Commodity: commodity, MaxShare: d.maximum(n.Get("max_share")), Slices: texts(n.Get("slices"))}
}

func (d *decoder) technology(name string, n *tree.Node) model.Technology {
	modes := each(n.Get("modes"), d.mode)
	if len(modes) == 0 {
		modes = []model.Mode{d.mode("", n)}
	}
	return model.Technology{
		Name:               name,
		Modes:              modes,
		Capacity:           d.capacity(n),
		CapacityToActivity: d.positive(n, "capacity_to_activity"),
		CapacityFactor:     d.sliced(n.Get("capacity_factor")),
		Availability:       d.series(n.Get("availability")),
		SeasonAvailability: named(n.Get("season_availability"), d.series),
		PeakContribution:   d.series(n.Get("peak_contribution")),
		BaseLoad:           text(n.Get("base_load")) == "true",
		MinActivity:        d.minimum(n.Get("min_activity")),
		MaxActivity:        d.maximum(n.Get("max_activity")),
		MinTotalActivity:   d.minimum(n.Get("min_total_activity")),
		MaxTotalActivity:   d.maximum(n.Get("max_total_activity")),
	}
}

func (d *decoder) mode(name string, n *tree.Node) model.Mode {
	return model.Mode{
		Name:         name,
		Inputs:       named(n.Get("inputs"), d.series),
		Outputs:      named(n.Get("outputs"), d.series),
		Emissions:    named(n.Get("emissions"), d.series),
		Charges:      named(n.Get("charges"), d.series),
		Discharges:   named(n.Get("discharges"), d.series),
		VariableCost: d.series(n.Get("variable_cost")),
	}
}

func (d *decoder) capacity(n *tree.Node) model.Capacity {
	c := model.Capacity{
		Residual:   d.series(n.Get("residual_capacity")),
		InvestCost: d.series(n.Get("invest_cost")),
		Life:       d.positive(n, "life"),
		HurdleRate: optional(n.Get("hurdle_rate")),
		FixedCost:  d.series(n.Get("fixed_cost")),
		Min:        d.minimum(n.Get("min_capacity")),
		Max:        d.maximum(n.Get("max_capacity")),
		MinNew:     d.minimum(n.Get("min_new_capacity")),
		MaxNew:     d.maximum(n.Get("max_new_capacity")),
	}
	if growth := n.Get("max_growth"); growth != nil {
		c.Growth = &model.Growth{Rate: d.series(growth.Get("rate")), Seed: d.series(growth.Get("seed"))}
	}
	return c
}

func (d *decoder) storage(name string, n *tree.Node) model.Storage {
	return model.Storage{
		Name:                name,
		Cycle:               model.Cycle(text(n.Get("cycle"))),
		Commodity:           text(n.Get("commodity")),
		CannotCharge:        text(n.Get("can_charge")) == "false",
		ChargeEfficiency:    d.series(n.Get("charge_efficiency")),
		DischargeEfficiency: d.series(n.Get("discharge_efficiency")),
		VariableCost:        d.series(n.Get("variable_cost")),
		Power:               d.capacity(n.Get("power")),
		Energy:              d.capacity(n.Get("energy")),
		Hours:               d.series(n.Get("hours")),
		PeakContribution:    d.series(n.Get("peak_contribution")),
		Inflow:              d.series(n.Get("inflow")),
		InflowProfile:       d.sliced(n.Get("inflow_profile")),
		MaxChargeRate:       d.maximum(n.Get("max_charge_rate")),
		MaxDischargeRate:    d.maximum(n.Get("max_discharge_rate")),
		MinLevel:            d.series(n.Get("min_level")),
		InitialLevel:        number(n.Get("initial_level")),
		FinalLevel:          number(n.Get("final_level")),
	}
}
