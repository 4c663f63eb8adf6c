# Uses the keys of chronological time.
format: 1
periods: {starts: [2030, 2031], end: 2031}
chronological: true
slices: {one: 0.25, two: 0.25, three: 0.5}
commodities: {power: {}}
regions:
  A:
    demand: {power: 10}
    technologies:
      gas: {outputs: {power: 1}, variable_cost: 50}
    storages:
      battery: {commodity: power, energy: {residual_capacity: 1}}
