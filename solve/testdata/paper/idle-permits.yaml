# Caps of zero allow nothing, however small the unit of emissions is beside that of energy.
# B's coal may not run in either year, so 2 × (1e8 - 6e4) goes unserved at 1. A lacks 2 × 1e8 at 0.01.
# expect cost = 201880000
format: 1
periods: {starts: [2030, 2031], end: 2031}
commodities: {power: {}}
regions:
  A:
    demand: {power: {annual: 1e8, shortage_cost: 0.01}}
    emission_caps: {co2: 0}
  B:
    demand: {power: {annual: 1e8, shortage_cost: 1}}
    emission_caps: {co2: 0}
    technologies:
      hydro: {outputs: {power: 1}, residual_capacity: 6e4}
      old_coal: {outputs: {power: 0.4}, emissions: {co2: 5e-7}, residual_capacity: 15000}
      new_coal: {outputs: {power: 1}, emissions: {co2: 2.5e-7}}
pools:
  permits: {emission: co2, members: {A: {}, B: {}}}
