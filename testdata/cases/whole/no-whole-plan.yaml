# South needs 4 from the line, which may not exceed 8 but comes in units of 10. Whole plants in North are no obstacle.
format: 1
periods: {starts: [2030], end: 2030}
commodities: {power: {}}
regions:
  North:
    technologies:
      hydro: {outputs: {power: 1}, invest_cost: 5, life: 1, unit_size: 3}
  South:
    demand: {power: 4}
trades:
  tie: {between: [North, South], commodity: power, invest_cost: 20, life: 1, unit_size: 10, max_capacity: 8}
