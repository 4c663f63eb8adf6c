# A store fills on weekends, when the sun shines, for five weekdays. A weekday takes 3650 / 365 = 10,
# so it must hold 50, at 2. The rate is 3650 a year, for 5/7 of the year.
# expect cost = 100
format: 1
periods: {starts: [2030], end: 2030}
slices: {weekday: 0.7142857142857143, weekend: 0.2857142857142857}
seasons:
  all:
    day_types:
      weekday: {days: 5, slices: [weekday]}
      weekend: {days: 2, slices: [weekend]}
commodities: {power: {}}
regions:
  R:
    demand: {power: {annual: 2607.142857142857, profile: {weekday: 1, weekend: 0}}}
    technologies:
      sun: {outputs: {power: 1}, residual_capacity: 99999, capacity_factor: {weekday: 0, weekend: 1}}
    storages:
      tank: {commodity: power, cycle: year, energy: {invest_cost: 2, life: 1}}
