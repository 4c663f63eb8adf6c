package solve_test

import "maps"

func (d *draw) capacity(dearest float64) keys {
	k := keys{"residual_capacity": d.series(0, 40)}
	d.some(0.15, k, keys{"plants": keys{
		"old": keys{"capacity": d.number(1, 9), "commissioned": 2010, "closes": d.oneOf(2031, 2035)},
		"new": keys{"capacity": d.number(1, 9), "commissioned": d.oneOf(2030, 2034, 2039)},
	}})
	if d.IntN(3) == 0 {
		return k
	}
	k["invest_cost"], k["life"] = d.cost(dearest), d.oneOf(0.5, 7.5, 30, d.series(2, 12))
	if d.IntN(6) == 0 {
		k["can_retire"], k["closing_cost"], k["fixed_cost"] = true, d.series(0, 20), d.series(1, 30)
	}
	d.some(0.08, k, keys{
		"lead_time": d.oneOf(0.5, 3), "delay": d.series(0, 4), "decommissioning_cost": d.cost(30),
		"max_growth": d.some(0.5, keys{"rate": d.series(0, 0.5), "seed": 40}, keys{"start": d.number(0, 40)}),
	})
	return d.some(0.2, k, keys{
		"hurdle_rate": 0.12, "fixed_cost": d.cost(8), "max_capacity": d.series(40, 90), "max_new_capacity": d.series(5, 40),
	})
}

func (d *draw) mode() keys {
	ratio := func(least, most float64) any {
		return d.oneOf(d.series(least, most), d.series(least, most), d.sliced(least, most))
	}
	return d.some(0.5, keys{"outputs": keys{"power": ratio(0.5, 1)}, "variable_cost": d.oneOf(d.cost(40), d.cost(40), d.sliced(0, 40))},
		keys{"inputs": keys{"fuel": ratio(1, 3)}, "emissions": keys{"co2": ratio(0, 1)}})
}

func (d *draw) technology() keys {
	k := d.capacity(300)
	maps.Copy(k, d.mode())
	d.some(0.03, k, keys{"min_activity": d.series(0, 5), "min_total_activity": d.number(0, 50)})
	d.some(0.2, k, keys{
		"vintaged": true, "modes": keys{"a": d.mode(), "b": d.mode()}, "capacity_factor": d.sliced(0, 1), "availability": d.series(0.4, 1),
		"season_availability": keys{"warm": d.series(0, 1)}, "peak_contribution": d.series(0, 1), "base_load": true,
		"max_activity": d.series(5, 60), "max_total_activity": d.number(50, 600),
	})
	if k["capacity_factor"] == nil && k["season_availability"] == nil {
		d.some(0.1, k, keys{"min_capacity_factor": d.sliced(0, 0.1), "min_utilisation": d.series(0, 0.1)})
	}
	if k["vintaged"] != nil {
		d.some(0.3, k, keys{"not_vintaged": d.oneOf("variable_cost", "capacity_factor", "availability", "min_capacity_factor", "min_utilisation")})
	}
	if k["base_load"] == nil && d.IntN(6) == 0 {
		k["steady"] = d.oneOf("year", "year", "season", "day_type")
		return d.some(0.5, k, keys{"follows": "power", "mix_by_slice": true, "shortage": true})
	}
	if k["base_load"] == nil {
		d.some(0.2, k, keys{"ramp_up": d.series(0, 0.04), "ramp_down": d.sliced(0, 0.04)})
	}
	return k
}

func (d *draw) rules() keys {
	return keys{
		"shared_caps": keys{"all": keys{"emission": "co2", "cap": d.series(0, 100)}},
		"shares": d.some(0.5, keys{"most": keys{"commodity": "power", "technologies": "plant", "max_share": d.series(0.3, 1)}}, keys{
			"least": d.some(0.3, keys{"commodity": "power", "technologies": "backup", "regions": d.regions[0], "min_share": d.series(0, 0.6)}, keys{"net_of_losses": true}),
		}),
		"constraints": d.some(0.5, keys{"own": keys{"per": d.oneOf("slice", "year", "horizon"), "min": d.number(0, 10), "max": d.number(100, 900), "terms": []keys{
			{"quantity": d.oneOf("activity", "output", "capacity", "new_capacity"), "technologies": "backup"},
		}}}, keys{"steady": keys{"per": d.oneOf("slice", "year"), "max": d.number(0, 20), "terms": []keys{
			{"quantity": "output", "technologies": "plant", "slices": "winter_day"},
			{"quantity": "output", "technologies": "plant", "coefficient": -1, "lag": 1},
		}}}),
	}
}
