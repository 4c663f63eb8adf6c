format: 1
periods: {starts: [2030], end: 2030}
commodities: {power: {}}
regions:
  Island:
    demand: {power: 10}
    technologies:
      diesel: {outputs: {power: 1}, residual_capacity: 4, variable_cost: 200}
