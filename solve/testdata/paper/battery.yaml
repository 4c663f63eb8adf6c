# The night wants 4380 MWh a year, 12 a night. The battery takes 15 a day to give that: 5475 a year, at 10,
# over 12 hours, so its power is 1.25 MW at 1000, and its store 12 MWh at 100.
# Cost: 54750 + 1250 + 1200.
# expect cost = 57200
# expect capacity R battery 2030 = 1.25
# expect storage energy R battery 2030 all = 12
format: 1
periods: {starts: [2030], end: 2030}
capacity_to_activity: 8760
slices: {day: 0.5, night: 0.5}
seasons: {all: [day, night]}
commodities: {power: {}}
regions:
  R:
    demand: {power: {annual: 4380, profile: {day: 0, night: 1}}}
    technologies:
      sun: {outputs: {power: 1}, residual_capacity: 10, variable_cost: 10, capacity_factor: {day: 1, night: 0}}
    storages:
      battery:
        commodity: power
        charge_efficiency: 0.8
        power: {invest_cost: 1000, life: 1}
        energy: {invest_cost: 100, life: 1}
