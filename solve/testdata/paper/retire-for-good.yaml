# Demand dips to 4 and comes back to 8. A unit kept through both later periods costs 600; one that
# closes costs 50, and 700 in gas if it is missed. So only 2 close: 3000 + 2 x 50 + 8 x 600.
# expect cost = 7900
# expect capacity R coal 2040 = 8
format: 1
periods: {starts: [2030, 2040, 2050], end: 2059}
commodities: {power: {}}
regions:
  R:
    demand: {power: [10, 4, 8]}
    technologies:
      coal: {outputs: {power: 1}, residual_capacity: 10, fixed_cost: 30, can_retire: true, closing_cost: 50}
      gas: {outputs: {power: 1}, variable_cost: 70}
