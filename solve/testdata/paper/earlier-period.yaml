# In A wind starts at 1 and gains at most 2 a period, which leaves 9 + 7 + 5 to gas.
# In B it may give 1 by day, which leaves 4 in each of the three years.
# expect cost = 33
# expect constraint price A: gently 2032 = 1
format: 1
periods: {starts: [2030, 2031, 2032], end: 2032}
slices: {day: 0.5, night: 0.5}
commodities: {power: {}}
technologies: {wind: {outputs: {power: 1}}, gas: {outputs: {power: 1}, variable_cost: 1}}
regions:
  A:
    demand: {power: 10}
    technologies: {gas: {}, wind: {max_activity: {2030: 1, 2031: none}}}
    constraints:
      gently: {max: 2, terms: [{quantity: activity, technology: wind}, {quantity: activity, technology: wind, coefficient: -1, lag: 1}]}
  B:
    demand: {power: 10}
    technologies: [gas, wind]
    constraints:
      quiet: {max: 1, terms: {quantity: output, technology: wind, slices: day}}
