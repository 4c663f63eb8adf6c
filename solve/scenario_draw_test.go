package solve_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
)

// keys is a part of a scenario file.
type keys map[string]any

// draw makes up the parts of a scenario. Its numbers are few and round, so that ties are common.
type draw struct {
	*rand.Rand
	regions []string
	// order is the key that puts the slices in the order of the year, if any.
	order string
	// balance is that of power.
	balance string
}

var drawnSlices = []string{"winter_day", "winter_night", "summer"}

func drawScenario(seed int) keys {
	d := &draw{Rand: rand.New(rand.NewPCG(uint64(seed), 0))}
	d.regions = []string{"ON", "Québec", "NO", "AUT.1"}[:1+d.IntN(4)]
	d.order = d.oneOf("", "", "chronological", "sequence").(string)
	d.balance = d.oneOf("slice", "both").(string)
	regions, trades := keys{}, keys{}
	for _, name := range d.regions {
		regions[name] = d.region()
	}
	for i := range d.IntN(2*len(d.regions) - 1) {
		trades[fmt.Sprint("line", i)] = d.trade()
	}
	if len(d.regions) > 2 && d.IntN(3) == 0 {
		for i, from := range d.regions {
			trades["ring"+from] = d.some(0.5, keys{
				"between": []string{from, d.regions[(i+1)%len(d.regions)]}, "commodity": "power", "reactance": d.series(0.5, 4),
			}, keys{"residual_capacity": d.series(1, 20), "efficiency": 0.9})
		}
	}
	power := keys{"balance": d.balance}
	maps.Copy(power, d.oneOf(keys{}, keys{}, keys{}, keys{"surplus": "none"}, keys{"surplus_cost": d.series(0, 20)}).(keys))
	k := d.some(0.3, keys{
		"format":      1,
		"periods":     keys{"starts": []int{2030, 2031, 2038}[:1+d.IntN(3)], "end": 2042},
		"slices":      keys{"winter_day": 0.125, "winter_night": 0.25, "summer": 0.625},
		"seasons":     keys{"cold": drawnSlices[:2], "warm": drawnSlices[2:]},
		"commodities": keys{"power": power, "fuel": keys{"balance": "annual"}},
		"regions":     regions, "trades": trades, "discount_rate": d.number(0, 0.1),
	}, keys{
		"capacity_to_activity": 8.76, "discount_year": 2025, "depreciation": "straight_line", "pools": d.pools(),
	})
	switch d.order {
	case "chronological":
		k["chronological"] = true
		if d.IntN(2) == 0 {
			k["slices"] = keys{"summer": keys{"share": 0.5, "hours": 24}, "winter_day": keys{"share": 0.125, "hours": 6}, "winter_night": keys{"share": 0.25, "hours": 12}}
		}
	case "sequence":
		k["sequence"] = []string{"cold", "warm", "warm", "cold", "cold", "warm", "warm", "warm"}
	}
	return d.some(0.3, k, d.rules())
}

func (d *draw) oneOf(values ...any) any { return values[d.IntN(len(values))] }

func (d *draw) number(least, most float64) float64 {
	return math.Round(1000*(least+(most-least)*float64(d.IntN(9))/8)) / 1000
}

func (d *draw) series(least, most float64) any {
	return d.oneOf(d.number(least, most), keys{"2031": d.number(least, most), "2040": d.number(least, most)})
}

// cost is now and then negative.
func (d *draw) cost(most float64) any {
	if d.IntN(40) == 0 {
		return d.series(-most/4, 0)
	}
	return d.series(0, most)
}

func (d *draw) sliced(least, most float64) keys {
	values := keys{}
	for _, slice := range drawnSlices {
		values[slice] = d.series(least, most)
	}
	return values
}

// some adds each optional key to k with the given chance.
func (d *draw) some(chance float64, k, optional keys) keys {
	for _, name := range slices.Sorted(maps.Keys(optional)) {
		if d.Float64() < chance {
			k[name] = optional[name]
		}
	}
	return k
}

func (d *draw) storage() keys {
	k := keys{"commodity": "power", "cycle": d.oneOf("day", "year", "horizon"), "power": d.capacity(60)}
	maps.Copy(k, d.oneOf(keys{"hours": d.series(2, 2000)}, keys{"energy": d.capacity(60)}).(keys))
	if d.order != "" && d.IntN(4) == 0 {
		k["cycle"], k["initial_level"], k["final_level"] = "restart", d.number(0, 0.01), d.number(0, 0.005)
	}
	if d.order == "chronological" && d.IntN(4) == 0 {
		k["fixed_levels"] = keys{"winter_day": d.series(0, 0.005)}
	}
	if d.order != "" && k["cycle"] != "horizon" {
		d.some(0.3, k, d.oneOf(keys{"holding_cost": d.series(0, 0.01)}, keys{"min_level": d.sliced(-0.4, 0.3)}).(keys))
	}
	if d.IntN(4) == 0 {
		k["inflow_power"], k["spill_cost"] = d.sliced(0.5, 4), d.series(0, 2)
	}
	d.some(0.2, k, keys{
		"self_discharge": d.oneOf(0.0001, d.sliced(0, 0.02)), "charge_cost": d.sliced(0, 2), "max_level": d.sliced(0.5, 1),
		"charge_factor": d.sliced(0, 1), "discharge_factor": d.sliced(0.2, 1),
	})
	return d.some(0.3, k, keys{
		"charge_efficiency": d.oneOf(d.series(0.6, 1), d.sliced(0.6, 1)), "discharge_efficiency": d.series(0.6, 1), "variable_cost": d.cost(2),
		"inflow": d.series(0, 30), "peak_contribution": d.series(0, 1), "max_charge_rate": d.series(0, 30),
	})
}

func (d *draw) region() keys {
	backup := keys{"outputs": keys{"power": 1}, "variable_cost": d.number(60, 140), "invest_cost": 200, "life": 20}
	if d.IntN(8) == 0 {
		backup["max_capacity"] = d.series(0, 40)
	}
	technologies := d.some(0.6, keys{"backup": backup, "plant": d.technology()}, keys{
		"other": d.technology(), "mine": keys{"outputs": keys{"fuel": 1}, "variable_cost": d.cost(10)},
	})
	demand := d.some(0.3, keys{"annual": d.series(0, 80)}, keys{
		"profile": keys{"winter_day": 0.4, "winter_night": 0.1, "summer": 0.5}, "shortage_cost": d.series(50, 900),
		"steps": []keys{{"share": d.series(0.1, 0.4), "price": d.series(10, 90)}},
	})
	if d.balance == "both" && d.IntN(3) == 0 {
		demand["anytime"] = d.series(0, 10)
	}
	if demand["profile"] == nil && d.IntN(4) == 0 {
		if demand["load"] = d.sliced(1, 9); d.IntN(2) == 0 {
			delete(demand, "annual")
		}
	}
	k := keys{"technologies": technologies, "demand": keys{"power": demand}, "emission_caps": keys{"co2": d.series(0, 80)}}
	d.some(0.6, k, keys{"peak": keys{"power": d.some(0.5, keys{}, keys{
		"reserve_margin": d.series(0, 0.3), "peak_factor": d.series(1, 1.4), "slices": "winter_day", "duration": d.series(1, 900),
	})}})
	d.some(0.45, k, keys{"storages": keys{"store": d.storage()}})
	return d.some(0.25, k, keys{
		"discount_rate":   0.07,
		"emission_prices": keys{"co2": d.series(0, 40)}, "emission_budgets": keys{"co2": d.number(0, 400)},
		"base_load_limits": keys{"power": keys{"max_share": d.series(0.3, 1), "slices": "winter_night"}},
	})
}

func (d *draw) trade() keys {
	order := d.Perm(len(d.regions))
	from, to := d.regions[order[0]], d.regions[order[1]]
	k := keys{}
	if d.IntN(4) > 0 {
		k = d.some(0.15, d.capacity(80), keys{"rated_at": "sender", "capacity_factor": d.sliced(0.3, 1), "availability": d.series(0.3, 1)})
	}
	maps.Copy(k, d.oneOf(keys{"between": []string{from, to}}, keys{"from": from, "to": to}).(keys))
	if k["commodity"] = d.oneOf("power", "power", "power", "fuel"); k["commodity"] == "power" {
		spot := d.some(0.3, keys{}, keys{"max_energy": d.series(0, 30), "peak_charge": d.series(0, 1)})
		firm := d.some(0.3, keys{}, keys{"cost": d.cost(4), "seasons": "cold", "peak_credit": d.series(0.5, 1)})
		k["contracts"] = d.some(0.5, keys{"spot": spot}, keys{"firm": firm, "reserve": keys{}})
	}
	if k["from"] != nil && k["invest_cost"] == nil && k["contracts"] == nil && d.IntN(2) == 0 {
		k["natural"] = true
	}
	if k["between"] != nil && k["residual_capacity"] != nil {
		k["reverse"] = d.some(0.3, keys{}, keys{"residual_capacity": d.series(0, 20), "capacity_factor": d.sliced(0.3, 1), "efficiency": d.sliced(0.7, 1)})
	}
	return d.some(0.5, k, keys{"efficiency": d.oneOf(d.series(0.8, 1), d.sliced(0.8, 1)), "cost": d.oneOf(d.cost(4), d.sliced(0, 4))})
}

func (d *draw) pools() keys {
	power, permits := keys{}, keys{}
	for _, region := range d.regions {
		power[region] = d.some(0.4, keys{}, keys{
			"efficiency": d.series(0.8, 1), "export_cost": d.cost(4), "import_capacity": d.series(0, 30), "peak_charge": d.series(0, 1),
		})
		permits[region] = d.some(0.3, keys{}, keys{"export_capacity": d.series(0, 10), "import_cost": d.series(0, 4)})
	}
	return d.some(0.6, keys{}, keys{"grid": keys{"commodity": "power", "members": power}, "permits": keys{"emission": "co2", "members": permits}})
}
