# The battery holds nothing, and could only lose solar power to pad the share. Net of losses, wood must
# serve 30 of the night: 50 x 10 + 30 x 200 + 20 x 50.
# expect cost = 7500
format: 1
periods: {starts: [2030], end: 2030}
slices: {day: 0.5, night: 0.5}
seasons: {all: [day, night]}
commodities: {power: {}}
technologies:
  solar: {outputs: {power: 1}, invest_cost: 5, life: 1, capacity_factor: {day: 1, night: 0}}
  gas: {outputs: {power: 1}, variable_cost: 50}
regions:
  R:
    demand: {power: 100}
    technologies: {solar: {}, gas: {}, wood: {outputs: {power: 1}, variable_cost: 200}}
    storages: {battery: {commodity: power, charge_efficiency: 0.5, energy: {residual_capacity: 0}}}
shares:
  target: {commodity: power, technologies: [solar, wood], min_share: 80%, net_of_losses: true}
