# Wind is free, but starts at 10 and grows by at most 1.5^2 x 10 + 2 x 1 to 24.5.
# Gas gives 2 x 90 + 75.5 at 1.
# expect cost = 255.5
# expect capacity R wind 2032 = 24.5
format: 1
periods: {starts: [2030, 2032], end: 2032}
commodities: {power: {}}
regions:
  R:
    demand: {power: {annual: 100}}
    technologies:
      wind: {outputs: {power: 1}, invest_cost: 0, life: 10, max_new_capacity: {2030: 10, 2032: 1000}, max_growth: {rate: 0.5, seed: 1}}
      gas: {outputs: {power: 1}, variable_cost: 1}
