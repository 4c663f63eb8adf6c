# Of what A sends to C, two thirds take the direct line, whose 40 lets 60 through: 60 x 10 + 30 x 50.
# One more unit in B is half A's and half C's, which leaves that line as it is, so B's price is 30.
# One more unit of the line lets 1.5 more through, each saving 40. In 2031 the line from B to C is closed,
# and so out of the loop: the direct line carries its 40 alone, for 400 + 2,500.
# expect cost = 5000
# expect flow ab spot A B 2030 year = 20
# expect flow ac spot A C 2031 year = 40
# expect price energy B power 2030 year = 30
# expect line value ac 2030 = 60
format: 1
periods: {starts: [2030, 2031], end: 2031}
commodities: {power: {surplus: none}}
regions:
  A: {technologies: {hydro: {outputs: {power: 1}, variable_cost: 10}}}
  B: {}
  C: {demand: {power: 90}, technologies: {gas: {outputs: {power: 1}, variable_cost: 50}}}
trades:
  ab: {between: [A, B], commodity: power, reactance: 0.3}
  bc: {between: [B, C], commodity: power, reactance: 0.3, max_activity: {2031: 0}}
  ac: {between: [A, C], commodity: power, reactance: 0.3, residual_capacity: 40}
