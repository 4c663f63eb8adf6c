# Each plant must first make up 1. One then builds 2 more, and pays its fixed cost on those: 10 + 30 + 2.
# expect cost = 42
format: 1
periods: {starts: [2030], end: 2030}
commodities: {power: annual}
regions:
  R:
    demand: {power: 2}
    technologies:
      used: &plant {outputs: {power: 1}, residual_capacity: -1, invest_cost: 10, life: 1, fixed_cost: 1}
      idle: {<<: *plant, variable_cost: 1}
