# The dam may generate 6 of its 10, and the lake must keep 7 of its 10, so gas gives 11 of 20.
# The battery must hold 3, at 1 each.
# expect cost = 14
format: 1
periods: {starts: [2030], end: 2030}
seasons: {all: [year]}
commodities: {power: {}}
regions:
  R:
    demand: {power: 20}
    technologies: {gas: {outputs: {power: 1}, variable_cost: 1}}
    storages:
      dam: {commodity: power, cycle: year, can_charge: false, inflow: 10}
      lake: {commodity: power, cycle: horizon, can_charge: false, initial_level: 10}
      battery: {commodity: power, energy: {invest_cost: 1, life: 1}}
constraints:
  fish: {max: 6, terms: {quantity: output, technology: dam}}
  boats: {min: 7, terms: {quantity: level, technology: lake}}
  mandate: {min: 3, terms: {quantity: energy_capacity, technology: battery}}
