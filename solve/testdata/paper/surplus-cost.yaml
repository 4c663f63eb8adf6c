# Power from the plant costs 30, and 2 x 10 for the heat that is thrown away: less than the grid's 80.
# So it makes all 100, and 160 of heat is dumped. One more unit of heat demand would save 10.
# expect cost = 4600
# expect price energy R power 2030 year = 50
# expect price energy R heat 2030 year = -10
format: 1
periods: {starts: [2030], end: 2030}
commodities: {power: {}, heat: {surplus_cost: 10}}
regions:
  R:
    demand: {power: 100, heat: 40}
    technologies:
      chp: {outputs: {power: 1, heat: 2}, variable_cost: 30}
      grid: {outputs: {power: 1}, variable_cost: 80}
