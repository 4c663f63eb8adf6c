# A battery of 1 MW and 4 hours moves 4 MWh a day, 1460 a year, and counts for 1 MW of the peak.
# Gas gives the other 2920 at 50, and the peak of 1.5 MW needs 0.5 MW of it, though running needs 2/3 MW, at 300.
# expect cost = 146200
format: 1
periods: {starts: [2030], end: 2030}
capacity_to_activity: 8760
slices: {day: 0.5, night: 0.5}
seasons: {all: [day, night]}
commodities: {power: {}}
regions:
  R:
    demand: {power: {annual: 4380, profile: {day: 0, night: 1}}}
    peak: {power: {reserve_margin: 0.5}}
    technologies:
      sun: {outputs: {power: 1}, residual_capacity: 10, capacity_factor: {day: 1, night: 0}}
      gas: {outputs: {power: 1}, variable_cost: 50, invest_cost: 300, life: 1}
    storages:
      battery: {commodity: power, hours: 4, power: {residual_capacity: 1}}
