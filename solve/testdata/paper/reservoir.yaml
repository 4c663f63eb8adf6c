# All 100 of the inflow comes in the wet season, which wants 30. The dam holds 45 for the dry one,
# which wants 70, and 25 is spilled. Gas gives 25 at 8.
# expect cost = 200
# expect storage level R dam 2030 dry = 45
# expect price energy R power 2030 wet = 0
# expect price energy R power 2030 dry = 8
format: 1
periods: {starts: [2030], end: 2030}
slices: {wet: 0.5, dry: 0.5}
seasons: {wet: [wet], dry: [dry]}
commodities: {power: {}}
regions:
  R:
    demand: {power: {annual: 100, profile: {wet: 0.3, dry: 0.7}}}
    technologies: {gas: {outputs: {power: 1}, variable_cost: 8}}
    storages:
      dam: {commodity: power, cycle: year, can_charge: false, inflow: 100, inflow_profile: {wet: 1, dry: 0}, energy: {residual_capacity: 45}}
