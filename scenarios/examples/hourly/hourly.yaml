# Three regions, hour by hour: a windy coast, a sunny valley with most of the load, and a highland with a dam.
# The lines form a loop, so power divides among them by their reactances. All figures are made up.
# The four weeks of hours.csv stand for the year, so that the example solves in seconds; a whole year is written in the same way.
format: 1
name: Coast, valley and highland
description: What stronger lines are worth when wind, sun and batteries meet the load hour by hour.

units: {energy: MWh, capacity: MW, money: $, emissions: t}
capacity_to_activity: 8760
periods: {starts: [2030], end: 2030}
discount_rate: 6%
time: {table: hours.csv}

commodities:
  electricity: {surplus: none}

technologies:
  gas:
    outputs: {electricity: 1}
    emissions: {co2: 0.37}
    variable_cost: 55
    invest_cost: 1000 $/kW
    life: 25
    ramp_up: 40%
    ramp_down: 40%
  wind:
    outputs: {electricity: 1}
    capacity_factor: {table: hours.csv, column: wind}
    invest_cost: 1900 $/kW
    life: 25
  solar:
    outputs: {electricity: 1}
    capacity_factor: {table: hours.csv, column: solar}
    invest_cost: 800 $/kW
    life: 25

storages:
  battery:
    commodity: electricity
    charge_efficiency: 93%
    discharge_efficiency: 93%
    self_discharge: 0.01%
    power: {invest_cost: 200 $/kW, life: 15}
    energy: {invest_cost: 130 $/kWh, life: 15}

regions:
  Coast:
    demand:
      electricity: {load: {table: hours.csv, column: Coast}, shortage_cost: 5000}
    emission_prices: {co2: 120}
    technologies: [wind, gas]
    storages: [battery]
  Valley:
    demand:
      electricity: {load: {table: hours.csv, column: Valley}, shortage_cost: 5000}
    emission_prices: {co2: 120}
    technologies: {solar: {}, gas: {residual_capacity: 2000}}
    storages: [battery]
  Highland:
    demand:
      electricity: {load: {table: hours.csv, column: Highland}, shortage_cost: 5000}
    storages:
      dam:
        commodity: electricity
        can_charge: false
        power: {residual_capacity: 2500}
        energy: {residual_capacity: 150 GWh}
        inflow_power: {table: hours.csv, column: river}

anchors:
  line: &line {commodity: electricity, invest_cost: 600 $/kW, life: 40}

trades:
  Coast-Valley: {<<: *line, between: [Coast, Valley], residual_capacity: 800, reactance: 30}
  Valley-Highland: {<<: *line, between: [Valley, Highland], residual_capacity: 600, reactance: 40}
  Highland-Coast: {<<: *line, between: [Highland, Coast], residual_capacity: 300, reactance: 60}
