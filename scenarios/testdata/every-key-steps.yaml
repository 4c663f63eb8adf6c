# Uses the keys of chronological time, surplus and power flow.
format: 1
periods: {starts: [2030, 2035], lengths: [1, 2]}
chronological: true
slices: {one: 0.25, two: 0.25, three: 0.5}
commodities:
  power: {surplus: none}
  heat: {surplus_cost: 2, label: Heat, group: Warmth, colour: red}
regions:
  A:
    demand:
      power: {load: {one: 8, two: 12, three: 10}}
    peak:
      power: {duration: 4}
    technologies:
      gas: {outputs: {power: 1, heat: 1}, variable_cost: 50, residual_capacity: 40}
    storages:
      battery:
        commodity: power
        power: {residual_capacity: 2}
        energy: {residual_capacity: 1, invest_cost: 5, life: 10}
        self_discharge: 0.0001
        charge_cost: 1
        holding_cost: 0.001
        charge_factor: 0.5
        discharge_factor: {one: 1, two: 0.5, three: 1}
        inflow_power: {one: 1, two: 0, three: 0.5}
        spill_cost: 1
        label: Battery
        group: Storage
        colour: navy
        max_level: 0.9
        fixed_levels: {two: 0.5}
  B: {demand: {power: 3}}
  C: {demand: {power: 3}}
  D: {demand: {power: 1}}
trades:
  ab: {between: [A, B], commodity: power, reactance: 1, residual_capacity: 9, reverse: {residual_capacity: 6, capacity_factor: 0.9}}
  bc: {between: [B, C], commodity: power, reactance: 2}
  ca: {between: [C, A], commodity: power, reactance: 1}
  down: {from: A, to: D, commodity: power, natural: true}
