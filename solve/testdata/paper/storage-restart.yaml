# A tank starts each year a quarter full, and each day must net to zero. The night comes first and
# takes 3650 / 365 = 10, so the tank must hold 40, at 2, in each of two years. The sun refills it.
# expect cost = 160
format: 1
periods: {starts: [2030, 2031], end: 2031}
slices: {night: 0.5, day: 0.5}
commodities: {power: {}}
regions:
  R:
    demand: {power: {annual: 3650, profile: {night: 1, day: 0}}}
    technologies:
      sun: {outputs: {power: 1}, residual_capacity: 99999, capacity_factor: {night: 0, day: 1}}
    storages:
      tank: {commodity: power, cycle: restart, start_share: 0.25, daily_balance: true, yearly_balance: true, energy: {invest_cost: 2, life: 1}}
