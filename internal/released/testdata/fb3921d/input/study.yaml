format: 1
periods: {starts: [2030, 2040], end: 2049}
discount_rate: 5%
slices: {day: 0.5, night: 0.5}
commodities: {power: {}}
technologies:
  gas: {outputs: {power: 1}, emissions: {co2: 0.4}, invest_cost: 80, life: 20, variable_cost: 50}
regions:
  North:
    demand: {power: {annual: {table: demand.csv, where: {region: North}}}}
    technologies:
      hydro: {outputs: {power: 1}, residual_capacity: 60, variable_cost: 5}
  Middle:
    demand: {power: {annual: {table: demand.csv, where: {region: Middle}}}}
    peak: {power: {reserve_margin: 10%}}
    technologies: [gas]
  South:
    demand: {power: {annual: {table: demand.csv, where: {region: South}}, profile: {day: 0.7, night: 0.3}}}
    emission_prices: {co2: 30}
    technologies: [gas]
trades:
  upper: {between: [North, Middle], commodity: power, efficiency: 0.95, residual_capacity: 10, invest_cost: 150, life: 40}
  lower: {between: [Middle, South], commodity: power, efficiency: 0.9, residual_capacity: 15}
cases:
  dear-gas: {technologies: {gas: {variable_cost: 80}}}
sweeps:
  line: {inputs: {size: {path: trades.lower.residual_capacity, set: [5, 25]}}}
