# A unit for the cold year saves 0.25 × 70 and costs 10, so the cap decides: 11 are built.
# The cost is 110 + 0.75 × 300 + 0.25 × (330 + 500). In the cold year a permit is worth 70 - 10 / 0.25.
# expect cost = 542.5
# expect capacity A gas 2030 = 11
# expect year price cold emission A co2 2030 = 30
# expect year price mild emission A co2 2030 = 0
format: 1
periods: {starts: [2030], end: 2030}
commodities: [power]
regions:
  A:
    demand: {power: {annual: 10, shortage_cost: 100}}
    technologies:
      gas: {outputs: {power: 1}, emissions: {co2: 1}, variable_cost: 30, invest_cost: 10, life: 1}
    emission_caps: {co2: 11}
weather_years:
  mild: 0.75
  cold: {regions: {A: {demand: {power: {annual: 16}}}}}
