# A unit beyond the mild year's 10 would save 0.25 × (100 - 30) = 17.5, less than its cost of 20. So 10 are built,
# and the cost is 200 + 300 + 0.25 × 6 × 100. The mild year's price pays the other 2.5 of a unit: 30 + 2.5 / 0.75.
# expect cost = 650
# expect capacity A gas 2030 = 10
# expect year cost mild = 500
# expect year cost cold = 1100
# expect year price mild energy A power 2030 = 33.3333333333
# expect year price cold energy A power 2030 = 100
# expect short A power 2030 = 1.5
# expect hours short A power 2030 = 2190
format: 1
periods: {starts: [2030], end: 2030}
commodities: [power]
regions:
  A:
    demand: {power: {annual: 10, shortage_cost: 100}}
    technologies:
      gas: {outputs: {power: 1}, variable_cost: 30, invest_cost: 20, life: 1}
weather_years:
  mild: 0.75
  cold: {regions: {A: {demand: {power: {annual: 16}}}}}
