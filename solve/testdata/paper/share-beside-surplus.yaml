# Nuclear must give 60 by night, when 40 is used. That surplus is none of the sun's, which needs to give
# 25 % of the 140 used: 35 x 10, and 5 x 5 for gas.
# expect cost = 375
format: 1
periods: {starts: [2030], end: 2030}
slices: {day: 0.5, night: 0.5}
seasons: {all: [day, night]}
commodities: {power: {}}
technologies:
  solar: {outputs: {power: 1}, invest_cost: 5, life: 1, capacity_factor: {day: 1, night: 0}}
  gas: {outputs: {power: 1}, variable_cost: 50}
regions:
  R:
    demand: {power: {annual: 140, profile: {day: 0.7142857142857143, night: 0.2857142857142857}}}
    technologies:
      solar: {}
      gas: {variable_cost: 5}
      nuclear: {outputs: {power: 1}, residual_capacity: 120, min_capacity_factor: 1}
shares:
  target: {commodity: power, technologies: solar, min_share: 25%}
