# The pool brings Town all that it needs for nothing, so the least cost is 0 and nothing has a price.
format: 1
periods: {starts: [2034, 2036], end: 2036}
commodities: {heat: {balance: annual}}
regions:
  Spring:
    technologies: {source: {outputs: {heat: 1}}}
  Town:
    demand: {heat: {annual: 10, shortage_cost: 25022.5}}
    technologies:
      boiler: {outputs: {heat: 0.3}, invest_cost: 107.5, life: 0.5, max_new_capacity: 10}
  Farm: {}
trades:
  pipe: {between: [Farm, Spring], commodity: heat, residual_capacity: 15}
pools:
  grid: {commodity: heat, members: {Town: {import_capacity: 20}, Spring: {}, Farm: {}}}
