# Heat costs 0.25 x 20 by day, and 0.5 x (8 + 4 for carbon) by night. The day has room for 6: 6 x 5 + 4 x 6.
# expect cost = 54
format: 1
periods: {starts: [2030], end: 2030}
slices: {day: 0.5, night: 0.5}
commodities: {power: {}, heat: annual}
regions:
  R:
    demand: {heat: 10}
    emission_prices: {co2: 4}
    technologies:
      grid: {outputs: {power: 1}, variable_cost: {day: 20, night: 8}, emissions: {co2: {day: 0, night: 1}}}
      pump: {inputs: {power: {day: 0.25, night: 0.5}}, outputs: {heat: 1}, residual_capacity: 12}
