# Each region has free power for half the year and pays 10 in the other. The line carries 8 to B, and
# half of 3 to A. One more unit of it saves 5 one way and 2.5 the other, so at 7 all 2 allowed are built.
# B then buys 20 - 10 for half a year, and A 20 - 2.5: 50 + 87.5 + 14.
# expect cost = 151.5
# expect flow tie spot A B 2030 wet = 5
# expect flow tie spot B A 2030 dry = 1.25
# expect line value tie 2030 = 7.5
# expect line use tie 2030 = 0.75
format: 1
periods: {starts: [2030], end: 2030}
slices: {wet: 0.5, dry: 0.5}
commodities: {power: {}}
technologies:
  gas: {outputs: {power: 1}, variable_cost: 10}
  free: {outputs: {power: 1}, residual_capacity: 100}
regions:
  A: {demand: {power: 20}, technologies: {gas: {}, free: {capacity_factor: {wet: 1, dry: 0}}}}
  B: {demand: {power: 20}, technologies: {gas: {}, free: {capacity_factor: {wet: 0, dry: 1}}}}
trades:
  tie:
    between: [A, B]
    commodity: power
    residual_capacity: 8
    reverse: {residual_capacity: 3, capacity_factor: 0.5}
    invest_cost: 7
    life: 1
    max_new_capacity: 2
