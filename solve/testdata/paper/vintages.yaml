# What exists keeps the availability and fixed cost of 2030: it gives 5, for 10 x 2 x 20 years.
# The other 10 are built in 2040, with that year's life, availability and costs: 10 x (30 + 10).
# expect cost = 800
# expect capacity R wind 2040 = 20
format: 1
periods: {starts: [2030, 2040], end: 2049}
commodities: {power: {}}
regions:
  R:
    demand: {power: [5, 15]}
    technologies:
      wind:
        outputs: {power: 1}
        vintaged: true
        residual_capacity: 10
        invest_cost: [100, 30]
        life: [20, 10]
        fixed_cost: [2, 1]
        availability: [0.5, 1]
