# 10 units at 100, with a life of 4, of which 1 year is used, at 25 %: 1000 - 750 / 1.25.
# The other region discounts at 0 and keeps the sinking fund: 1000 / 4.
# expect cost = 650
# expect net A = 400
format: 1
periods: {starts: [2030], end: 2030}
discount_rate: 0.25
depreciation: straight_line
commodities: {power: {}}
technologies: {plant: {outputs: {power: 1}, invest_cost: 100, life: 4}}
regions:
  A: {demand: {power: {annual: 10}}, technologies: {plant: {}}}
  B: {demand: {power: {annual: 10}}, technologies: {plant: {}}, discount_rate: 0, depreciation: sinking_fund}
