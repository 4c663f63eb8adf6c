# Holds nothing that needs chronological steps, so that the key can be switched off.
format: 1
periods: {starts: [2030], end: 2030}
chronological: true
slices: {one: 0.5, two: 0.5}
commodities: {power: {}}
regions:
  A:
    demand: {power: 10}
    technologies:
      gas: {outputs: {power: 1}, variable_cost: 50}
    storages:
      battery: {commodity: power}
