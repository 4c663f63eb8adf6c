# The year is bright, bright, dark, bright, dark, dark, and each dark day takes 24 MWh in its first half.
# Every bright day must then store 24, in its second half. The level peaks at 48, after the second and the
# fourth day. Were the three dark days in a row, it would need 72. The cost is that of the store alone.
# expect cost = 48
# expect storage energy R cavern 2030 year = 48
format: 1
periods: {starts: [2030], end: 2030}
capacity_to_activity: 8760
slices: {dawn: 0.25, noon: 0.25, evening: 0.25, night: 0.25}
seasons:
  year: {day_types: {bright: [dawn, noon], dark: [evening, night]}}
sequence: [bright, bright, dark, bright, dark, dark]
commodities: {power: {}}
regions:
  R:
    demand: {power: {load: {dawn: 0, noon: 0, evening: 2, night: 0}}}
    technologies:
      sun: {outputs: {power: 1}, residual_capacity: 10, capacity_factor: {dawn: 0, noon: 1, evening: 0, night: 0}}
    storages:
      cavern: {commodity: power, energy: {invest_cost: 1, life: 1}}
