# Costs span thirteen orders of magnitude, so the master's duals are too rough to prove a bound.
format: 1
periods: {starts: [2021, 2031, 2036], end: 2036}
commodities: {power: {}}
regions:
  A:
    demand: {power: {annual: 32500, shortage_cost: 99.999999}}
    technologies:
      gas: {outputs: {power: 0.975}, residual_capacity: 60000, fixed_cost: 2.5e-6, capacity_factor: 0.55}
  B:
    technologies:
      hydro: {outputs: {power: 1}, variable_cost: 1e-11, residual_capacity: 6e7}
trades:
  tie: {between: [B, A], commodity: power, efficiency: 0.775, residual_capacity: 15000, contracts: {spot: {}, firm: {}}}
