# As shared-cap, but each owns 65 permits. A abates 70 and sells 35 to B at 3.
# expect cost = 210
# expect price pool  market 2030 = 3
# expect flow market permit A  2030 = 35
# expect net A = 105
# expect net B = 105
format: 1
periods: {starts: [2030], end: 2030}
commodities: {power: {}}
technologies: {coal: {outputs: {power: 1}, emissions: {co2: 1}}}
regions:
  A:
    demand: {power: {annual: 100}}
    emission_caps: {co2: 65}
    technologies: {coal: {}, wind: {outputs: {power: 1}, variable_cost: 3}}
  B:
    demand: {power: {annual: 100}}
    emission_caps: {co2: 65}
    technologies: {coal: {}, wind: {outputs: {power: 1}, variable_cost: 8}}
pools:
  market: {emission: co2, members: {A: {}, B: {}}}
