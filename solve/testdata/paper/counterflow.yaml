# B buys 100 firm for its peak, at 1, and sends the same energy back spot at 1, as its own is free.
# That spares 100 of turbines at 9. The line is full by contract, both ways, and carries nothing.
# expect cost = 200
# expect flow tie firm A B 2030 year = 100
# expect flow tie spot B A 2030 year = 100
# expect line use tie 2030 = 0
format: 1
periods: {starts: [2030], end: 2030}
commodities: {power: {}}
regions:
  A:
    technologies: {gas: {outputs: {power: 1}, variable_cost: 5}}
  B:
    demand: {power: {annual: 100}}
    peak: {power: {}}
    technologies:
      wind: {outputs: {power: 1}}
      turbine: {outputs: {power: 1}, invest_cost: 9, life: 1}
trades:
  tie: {between: [A, B], commodity: power, cost: 1, residual_capacity: 100, contracts: {spot: {}, firm: {}}}
