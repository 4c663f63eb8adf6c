# The dearest half of the years is the cold one and a third of the mild one, so the cold one counts for
# 0.6 × 0.25 + 0.4 × 0.5 = 0.35. A unit for it saves 0.35 × 70 = 24.5, more than its cost of 20, and 16 are built.
# The years cost 320 + 300 and 320 + 480. The cold year's price pays for the unit: 30 + 20 / 0.35.
# On average the output fetches 0.75 × 10 × 30 + 0.25 × 16 times that.
# expect cost = 683
# expect expected cost = 665
# expect worst cost = 710
# expect capacity A gas 2030 = 16
# expect year weight cold = 0.35
# expect year price cold energy A power 2030 = 87.1428571429
# expect worth A gas 2030 = 573.5714285714
format: 1
periods: {starts: [2030], end: 2030}
commodities: [power]
regions:
  A:
    demand: {power: {annual: 10, shortage_cost: 100}}
    technologies:
      gas: {outputs: {power: 1}, variable_cost: 30, invest_cost: 20, life: 1}
worst_years: {share: 0.5, weight: 0.4}
weather_years:
  mild: 0.75
  cold: {regions: {A: {demand: {power: {annual: 16}}}}}
