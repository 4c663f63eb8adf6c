# short is built in each year and taken down a year later: (100 + 22 / 1.1) x (1 + 1 / 1.1) = 229.0909.
# The old plant is taken down in 2031: 2 x 11 / 1.1 = 20.
# long outlives the horizon, which bears 11/21 of its investment and so of its end: 242 / 1.1^3 x 11/21 = 95.2381.
# expect cost = 344.329004
format: 1
periods: {starts: [2030, 2031], end: 2031}
discount_rate: 10%
commodities: {power: {}, heat: {}}
regions:
  R:
    demand: {power: 1, heat: [2, 1]}
    technologies:
      short: {outputs: {power: 1}, invest_cost: 100, life: 1, decommissioning_cost: 22}
      old: {outputs: {heat: 1}, plants: {boiler: {capacity: 2, closes: 2031}}, decommissioning_cost: 11}
      long: {outputs: {heat: 1}, invest_cost: 0, life: 2, decommissioning_cost: 242, max_new_capacity: [0, 9]}
