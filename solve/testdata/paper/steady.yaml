# Heat is needed 3 : 1 by day and by night, when power costs 10 and 2. Gas costs 5.
# A's heater must keep one mix all year, and power at (3 x 10 + 2) / 4 is dearer: 4 x 5.
# B's may burn gas by day alone: 3 x 5 + 2. In C the capacity of 4 limits the year, not the day: 3 x 10 + 2.
# D's plant runs evenly, so it makes 3 by night too, at 1 each. Its last resort gives the other 1 by day, for 100.
# expect cost = 175
format: 1
periods: {starts: [2030], end: 2030}
slices: {day: 0.5, night: 0.5}
commodities: {power: {surplus: free}, heat: annual, gas: annual}
technologies:
  grid: {outputs: {power: 1}, variable_cost: {day: 10, night: 2}}
  well: {outputs: {gas: 1}, variable_cost: 5}
  heater: {outputs: {heat: 1}, steady: year, follows: heat, modes: {electric: {inputs: {power: 1}}, burning: {inputs: {gas: 1}}}}
regions:
  A:
    demand: &heat {heat: {annual: 4, profile: {day: 0.75, night: 0.25}}}
    technologies: [grid, well, heater]
  B:
    demand: *heat
    technologies: {grid: {}, well: {}, heater: {mix_by_slice: true}}
  C:
    demand: *heat
    technologies: {grid: {}, heater: {residual_capacity: 4, modes: {burning: null}}}
  D:
    demand: {power: {annual: 4, profile: {day: 1, night: 0}}}
    technologies:
      plant: {outputs: {power: 1}, variable_cost: 1, residual_capacity: 6, steady: season}
      blackout: {outputs: {power: 1}, variable_cost: 100, shortage: true}
