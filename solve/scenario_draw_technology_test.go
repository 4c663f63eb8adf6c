package solve_test

import "maps"

func (d *draw) capacity(dearest float64) keys {
	k := keys{"residual_capacity": d.series(0, 40)}
	if d.IntN(3) == 0 {
		return k
	}
	k["invest_cost"], k["life"] = d.cost(dearest), d.oneOf(0.5, 7.5, 30)
	return d.some(0.2, k, keys{
		"hurdle_rate": 0.12, "fixed_cost": d.cost(8), "max_capacity": d.series(40, 90), "max_new_capacity": d.series(5, 40),
	})
}

func (d *draw) mode() keys {
	return d.some(0.5, keys{"outputs": keys{"power": d.series(0.5, 1)}, "variable_cost": d.cost(40)},
		keys{"inputs": keys{"fuel": d.series(1, 3)}, "emissions": keys{"co2": d.series(0, 1)}})
}

func (d *draw) technology() keys {
	k := d.capacity(300)
	maps.Copy(k, d.mode())
	d.some(0.03, k, keys{"min_activity": d.series(0, 5), "min_total_activity": d.number(0, 50)})
	return d.some(0.2, k, keys{
		"modes": keys{"a": d.mode(), "b": d.mode()}, "capacity_factor": d.sliced(0, 1), "availability": d.series(0.4, 1),
		"season_availability": keys{"warm": d.series(0, 1)}, "peak_contribution": d.series(0, 1), "base_load": true,
		"max_activity": d.series(5, 60), "max_total_activity": d.number(50, 600),
	})
}

func (d *draw) rules() keys {
	return keys{
		"shared_caps": keys{"all": keys{"emission": "co2", "cap": d.series(0, 100)}},
		"shares":      keys{"most": keys{"commodity": "power", "technologies": "plant", "max_share": d.series(0.3, 1)}},
		"constraints": keys{"own": keys{"per": d.oneOf("slice", "year", "horizon"), "min": d.number(0, 10), "max": d.number(100, 900), "terms": []keys{
			{"quantity": d.oneOf("activity", "output", "capacity", "new_capacity"), "technologies": "backup"},
		}}},
	}
}
