# The sun gives 60 by day, where 20 is wanted. The 50 wanted at any time takes the 40 left over;
# gas gives 10 more, and the night's 20: 30 x 7.
# expect cost = 210
# expect price energy R power 2030 day = 7
format: 1
periods: {starts: [2030], end: 2030}
slices: {day: 0.5, night: 0.5}
commodities: {power: {balance: both}}
regions:
  R:
    demand: {power: {annual: 40, anytime: 50}}
    technologies:
      sun: {outputs: {power: 1}, residual_capacity: 120, capacity_factor: {day: 1, night: 0}}
      gas: {outputs: {power: 1}, variable_cost: 7}
