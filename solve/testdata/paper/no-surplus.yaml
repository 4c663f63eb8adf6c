# Heat may not be thrown away, in R or in the pool, so the 40 + 10 that is used holds the plant to 25:
# 25 x 30 + 75 x 80. One more unit of heat demand would save (80 - 30) / 2.
# expect cost = 6750
# expect price energy R heat 2030 year = -25
format: 1
periods: {starts: [2030], end: 2030}
commodities: {power: {}, heat: {surplus: none}}
regions:
  R:
    demand: {power: 100, heat: 40}
    technologies:
      chp: {outputs: {power: 1, heat: 2}, variable_cost: 30}
      grid: {outputs: {power: 1}, variable_cost: 80}
  Town: {demand: {heat: 10}}
pools:
  pipes: {commodity: heat, members: {R: {}, Town: {}}}
