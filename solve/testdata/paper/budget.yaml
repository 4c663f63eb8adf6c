# Coal saves 10 a unit in the first period of 2 years and 4 in the second of 3. The budget of 260 goes
# first to the first, 200, and 60 is left: 3 x 100 x 4 - 60 x 4. A tonne is worth 4 in both.
# expect cost = 960
# expect price emission R co2 2030 = 4
# expect price emission R co2 2032 = 4
format: 1
periods: {starts: [2030, 2032], end: 2034}
commodities: {power: {}}
regions:
  R:
    demand: {power: {annual: 100}}
    emission_budgets: {co2: 260}
    technologies:
      coal: {outputs: {power: 1}, emissions: {co2: 1}}
      wind: {outputs: {power: 1}, variable_cost: {2030: 10, 2032: 4}}
