# B takes 5 by day and throws nothing away for A. A makes 105, of which gas may be 21, so 29 are stored.
# A: 84 x 10 + 29 x 100 + 21 x 50.
# expect cost = 4790
format: 1
periods: {starts: [2030], end: 2030}
slices: {day: 0.5, night: 0.5}
seasons: {all: [day, night]}
commodities: {power: {}}
technologies:
  solar: {outputs: {power: 1}, invest_cost: 5, life: 1, capacity_factor: {day: 1, night: 0}}
  gas: {outputs: {power: 1}, variable_cost: 50}
regions:
  A:
    demand: {power: 100}
    technologies: [solar, gas]
    storages: {battery: {commodity: power, variable_cost: 100}}
    shares: {target: {commodity: power, technologies: solar, min_share: 80%}}
  B:
    demand: {power: {annual: 5, profile: {day: 1, night: 0}}}
    technologies: [gas]
trades:
  tie: {from: A, to: B, commodity: power}
