# The peak asks for 12 GW for four hours, and 7 exist. The pumped store has 4 GW for two hours, so it counts
# for 2. Each further GW costs 20 + 4 x 5 / 0.8 = 45 as a battery, against 60 as a turbine: 3 x 45.
# expect cost = 135
# expect capacity R battery 2030 = 3
# expect storage energy R battery 2030 all = 0.015
# expect price peak R power 2030 year = 45
format: 1
periods: {starts: [2030], end: 2030}
capacity_to_activity: 8.76
seasons: {all: [year]}
commodities: {power: {}}
regions:
  R:
    demand: {power: {load: 6}}
    peak: {power: {peak_factor: 2, duration: 4}}
    technologies:
      old: {outputs: {power: 1}, residual_capacity: 7}
      turbine: {outputs: {power: 1}, invest_cost: 60, life: 1, variable_cost: 90}
    storages:
      pumped: {commodity: power, power: {residual_capacity: 4}, hours: 2}
      battery:
        commodity: power
        discharge_efficiency: 0.8
        power: {invest_cost: 20, life: 1}
        energy: {invest_cost: 5000, life: 1}
