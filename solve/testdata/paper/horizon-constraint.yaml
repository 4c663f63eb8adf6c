# At most 50 of wind may ever be built in the two regions, and it lasts. It spares 9 a year in B and 5 in A,
# so B has it all from the start. Five years of 100 x 5 + 50 x 9.
# expect cost = 4750
# expect constraint price turbines 0 = 45
format: 1
periods: {starts: [2030, 2032], end: 2034}
commodities: {power: {}}
technologies: {wind: {outputs: {power: 1}, invest_cost: 0, life: 20}}
regions:
  A:
    demand: {power: {annual: 100}}
    technologies: {wind: {}, gas: {outputs: {power: 1}, variable_cost: 5}}
  B:
    demand: {power: {annual: 100}}
    technologies: {wind: {}, gas: {outputs: {power: 1}, variable_cost: 9}}
constraints:
  turbines: {per: horizon, max: 50, terms: [{quantity: new_capacity, technology: wind}]}
