# Gas may give 20 in each region, so 30 come out of the lake by night, at 100. That is no new output in A,
# where solar makes 80. In B the inflow of 10 is, so solar makes 70. A: 800 + 3000 + 1000; B: 100 less.
# expect cost = 9500
format: 1
periods: {starts: [2030], end: 2030}
slices: {day: 0.5, night: 0.5}
seasons: {all: [day, night]}
commodities: {power: {}}
technologies:
  solar: {outputs: {power: 1}, invest_cost: 5, life: 1, capacity_factor: {day: 1, night: 0}}
  gas: {outputs: {power: 1}, variable_cost: 50}
  pump:
    modes:
      up: {inputs: {power: 1}, charges: {lake: 1}}
      down: {outputs: {power: 1}, discharges: {lake: 1}, variable_cost: 100}
regions:
  A:
    demand: {power: 100}
    technologies: [solar, gas, pump]
    storages: {lake: {cycle: day}}
    shares: &target {target: {commodity: power, technologies: [solar, pump], min_share: 80%}}
  B:
    demand: {power: 100}
    technologies: [solar, gas, pump]
    storages: {lake: {inflow: 10}}
    shares: *target
