# The night takes 12 MWh. The store loses 1 % an hour, so by dusk it must hold 12 / 0.99^12 = 13.53814,
# which the sun gives at 1, on 365 days.
# expect cost = 4941.420076
# expect storage level R tank 2030 all = 13.53813719
format: 1
periods: {starts: [2030], end: 2030}
capacity_to_activity: 8760
slices: {night: 0.5, day: 0.5}
seasons: {all: [night, day]}
commodities: {heat: {}}
regions:
  R:
    demand: {heat: {load: {night: 1, day: 0}}}
    technologies:
      sun: {outputs: {heat: 1}, variable_cost: 1, residual_capacity: 10, capacity_factor: {night: 0, day: 1}}
    storages:
      tank: {commodity: heat, self_discharge: 1%}
