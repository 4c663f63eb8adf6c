# Uses can_retire without closing_cost, so that it can be switched off.
format: 1
periods: {starts: [2030, 2040], end: 2049}
commodities: {power: {}}
anchors:
  - &capacity {invest_cost: 10, life: 20, fixed_cost: 1, can_retire: true}
regions:
  A:
    technologies:
      gas: {<<: *capacity, outputs: {power: 1}}
  B:
    demand: {power: 10}
    storages:
      battery: {commodity: power, power: *capacity}
trades:
  tie: {<<: *capacity, between: [A, B], commodity: power}
