# A free, lossless line could carry any amount both ways. The report gives the net, 60, and no reserve that is not needed.
# expect cost = 100
# expect flow tie spot A B 2030 year = 60
# expect flow tie spot B A 2030 year = 0
# expect flow tie reserve B A 2030 year = 0
# expect flow tie reserve A B 2030 year = 0
format: 1
periods: {starts: [2030], end: 2030}
commodities: {power: {}}
regions:
  A:
    demand: {power: {annual: 40}}
    peak: {power: {}}
    technologies: {hydro: {outputs: {power: 1}, variable_cost: 1, residual_capacity: 500}}
  B:
    demand: {power: {annual: 60}}
    peak: {power: {}}
    technologies: {gas: {outputs: {power: 1}, variable_cost: 9, residual_capacity: 500}}
trades:
  tie: {between: [A, B], commodity: power, residual_capacity: 300, contracts: {spot: {}, reserve: {}}}
