# 30 % of the two regions' 150 must be wind, which only A has, at 12 against 5.
# Cost: 45 x 12 + 105 x 5. A certificate is worth 12 - 5.
# expect cost = 1065
# expect constraint value green 2030 = 0.3
# expect constraint price green 2030 = 7
format: 1
periods: {starts: [2030], end: 2030}
commodities: {power: {}}
technologies: {gas: {outputs: {power: 1}, variable_cost: 5}}
regions:
  A:
    demand: {power: {annual: 100}}
    technologies: {gas: {}, wind: {outputs: {power: 1}, variable_cost: 12}}
  B:
    demand: {power: {annual: 50}}
    technologies: {gas: {}}
shares:
  green: {commodity: power, technologies: [wind], min_share: 0.3}
