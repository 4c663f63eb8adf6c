# Coal may give 30 %. Solar that is thrown away, at 2, would raise that for less than gas costs, but counts
# for nothing: 50 x 2 + 30 x 20 + 20 x 50.
# expect cost = 1700
# expect constraint value coal 2030 = 0.3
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
    technologies: {solar: {invest_cost: 1}, gas: {}, coal: {outputs: {power: 1}, variable_cost: 20}}
shares:
  coal: {commodity: power, technologies: coal, max_share: 30%}
