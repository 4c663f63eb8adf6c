# The night wants 40, so base load may give 30 a slice, 60 a year, at 1. Gas gives 40 at 10.
# expect cost = 460
format: 1
periods: {starts: [2030], end: 2030}
slices: {day: 0.5, night: 0.5}
commodities: {power: {}}
regions:
  R:
    demand: {power: {annual: 100, profile: {day: 0.6, night: 0.4}}}
    base_load_limits: {power: {max_share: 0.75, slices: [night]}}
    technologies:
      nuclear: {outputs: {power: 1}, residual_capacity: 500, variable_cost: 1, base_load: true}
      gas: {outputs: {power: 1}, variable_cost: 10}
