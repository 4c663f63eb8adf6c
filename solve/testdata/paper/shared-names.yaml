# A commodity, an emission and a storage may share a name. The kiln makes the 10 of co2 that is wanted,
# at 1, and emits 2 with each. The cap of 12 stops it at 6, and the other 4 are bought at 5.
# expect cost = 26
# expect price energy R co2 2030 year = 5
# expect price emission R co2 2030 = 2
format: 1
periods: {starts: [2030], end: 2030}
commodities: {co2: {}}
regions:
  R:
    demand: {co2: {annual: 10}}
    emission_caps: {co2: 12}
    storages: {co2: {commodity: co2, charge_efficiency: 0.5}}
    technologies:
      kiln: {outputs: {co2: 1}, emissions: {co2: 2}, variable_cost: 1}
      bought: {outputs: {co2: 1}, variable_cost: 5}
