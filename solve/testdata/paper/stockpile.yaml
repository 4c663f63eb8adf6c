# A store starts with 100 and must end with 10. A mode draws it. The 90 go to the second period,
# 3 years of 30, where gas is dearer. Gas gives 2 x 40 at 1 and 3 x 10 at 5.
# expect cost = 230
# expect storage level R pile 2032 year = 100
format: 1
periods: {starts: [2030, 2032], end: 2034}
commodities: {power: {}}
regions:
  R:
    demand: {power: {annual: 40}}
    technologies:
      gas: {outputs: {power: 1}, variable_cost: {2030: 1, 2032: 5}}
      draw: {outputs: {power: 1}, discharges: {pile: 1}}
    storages:
      pile: {cycle: horizon, initial_level: 100, final_level: 10}
