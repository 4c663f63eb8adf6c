# By day the turbine must run at a rate of 70: it gives 35 and has 70, at 2. B may import 40 % of its
# demand: 15 by day and 25 by night, over a line of 50, at 0.5. The turbine gives the other 25.
# Cost: 40 x 1 + 60 x 4 + 70 x 2 + 50 x 0.5. The two capacities come to 120, above their minimum of 90.
# expect cost = 445
# expect constraint value security 2030 = 0
# expect constraint value steel 2030 = 120
format: 1
periods: {starts: [2030], end: 2030}
slices: {day: 0.5, night: 0.5}
commodities: {power: {}}
regions:
  A:
    technologies: {hydro: {outputs: {power: 1}, variable_cost: 1}}
  B:
    demand: {power: {annual: 100}}
    technologies: {turbine: {outputs: {power: 1}, variable_cost: 4, invest_cost: 2, life: 1}}
trades:
  tie: {from: A, to: B, commodity: power, invest_cost: 0.5, life: 1}
constraints:
  security:
    max: 0
    terms:
      - {quantity: imports, region: B, commodity: power}
      - {quantity: demand, region: B, commodity: power, coefficient: -0.4}
  steel:
    min: 90
    terms:
      - {quantity: capacity, trade: tie}
      - {quantity: capacity, technology: turbine}
  inertia:
    per: slice
    slices: [day]
    min: 70
    terms: [{quantity: activity, technology: turbine}]
