# Uses the keys of a sequence of typical days.
format: 1
periods: {starts: [2030], end: 2030}
slices: {calm: 0.5, windy: 0.5}
seasons: {calm: [calm], windy: [windy]}
sequence: [calm, windy, windy, calm]
commodities: {power: {}}
regions:
  A:
    demand: {power: 10}
    technologies:
      gas: {outputs: {power: 1}, variable_cost: 50}
    storages:
      battery: {commodity: power, energy: {residual_capacity: 1}}
