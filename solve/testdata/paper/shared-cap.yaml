# The two may emit 130 of their 200. A abates at 3 and B at 8, so A abates 70, and a tonne is worth 3 in both.
# expect cost = 210
# expect price emission B co2 2030 = 3
# expect constraint value cap 2030 = 130
# expect net A = 210
format: 1
periods: {starts: [2030], end: 2030}
commodities: {power: {}}
technologies: {coal: {outputs: {power: 1}, emissions: {co2: 1}}}
regions:
  A:
    demand: {power: {annual: 100}}
    technologies: {coal: {}, wind: {outputs: {power: 1}, variable_cost: 3}}
  B:
    demand: {power: {annual: 100}}
    technologies: {coal: {}, wind: {outputs: {power: 1}, variable_cost: 8}}
shared_caps:
  cap: {emission: co2, cap: 130}
