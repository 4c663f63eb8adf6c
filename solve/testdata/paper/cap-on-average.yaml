# The mild year leaves 1 of the cap, so the cold one may pass it by 3: 14 are built. The cost is
# 140 + 0.75 × 300 + 0.25 × (420 + 200). A permit is worth 70 - 10 / 0.25 in either year.
# expect cost = 520
# expect capacity A gas 2030 = 14
# expect year price cold emission A co2 2030 = 30
# expect year price mild emission A co2 2030 = 30
format: 1
periods: {starts: [2030], end: 2030}
commodities: [power]
regions:
  A:
    demand: {power: {annual: 10, shortage_cost: 100}}
    technologies:
      gas: {outputs: {power: 1}, emissions: {co2: 1}, variable_cost: 30, invest_cost: 10, life: 1}
    emission_caps: {co2: 11}
on_average: [emission_caps]
weather_years:
  mild: 0.75
  cold: {regions: {A: {demand: {power: {annual: 16}}}}}
