# The full line delivers 90, bought as 100 at 10 and sold at 50. Its rent is 4500 - 1000 - 90 = 3410,
# of which North has 70 %. A unit more of it would save 50 - 10 / 0.9 - 1.
# expect cost = 1590
# expect net North = -2387
# expect net South = 3977
# expect line value tie 2030 = 37.888888889
# expect line use tie 2030 = 1
format: 1
periods: {starts: [2030], end: 2030}
commodities: {power: {}}
regions:
  North:
    technologies: {hydro: {outputs: {power: 1}, variable_cost: 10}}
  South:
    demand: {power: {annual: 100}}
    technologies: {gas: {outputs: {power: 1}, variable_cost: 50}}
trades:
  tie: {between: [South, North], commodity: power, efficiency: 0.9, cost: 1, residual_capacity: 90, rent_shares: {North: 0.7, South: 0.3}}
