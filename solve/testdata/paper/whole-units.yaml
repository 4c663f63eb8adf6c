# A unit of 5 costs 50 in 2030 and, for half its life, 25 in 2040. Gas costs 20 a period for each unit of demand.
# Two units cover 7, and a third the last 2 of 12. The battery must have a power of 3, and comes in twos: 4 x 1.
# expect cost = 129
# expect capacity R plant 2030 = 10
# expect capacity R plant 2040 = 15
format: 1
periods: {starts: [2030, 2040], end: 2049}
seasons: {all: [year]}
commodities: {power: {}}
regions:
  R:
    demand: {power: [7, 12]}
    technologies:
      plant: {outputs: {power: 1}, invest_cost: 10, life: 20, unit_size: 5}
      gas: {outputs: {power: 1}, variable_cost: 2}
    storages:
      battery: {commodity: power, hours: 1, power: {invest_cost: 1, life: 20, unit_size: 2, min_capacity: 3}}
