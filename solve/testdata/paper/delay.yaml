# What is built for the 2030s stands from 2035, so 2 are built for a demand of 1, at 10 each for 15 of their 15 years.
# The price of running follows the period and not the vintage: 10 x 1 + 10 x 3.
# expect cost = 60
# expect capacity R plant 2040 = 2
format: 1
periods: {starts: [2030, 2040], end: 2049}
commodities: {power: {}}
regions:
  R:
    demand: {power: 1}
    technologies:
      plant: {outputs: {power: 1}, invest_cost: 10, life: 15, delay: 5, variable_cost: [1, 3], vintaged: true, not_vintaged: variable_cost}
