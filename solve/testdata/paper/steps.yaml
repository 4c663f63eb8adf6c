# Three steps of 2 hours, each standing for 2,920. The dam starts with 8 MWh and keeps a quarter of its level
# over a step. In the first step it is left 2 and gains 20, gives 2 and holds 12, so 8 is spilled, at 1.
# The second leaves it 3, which it gives at once to a load of 10 MWh. Gas makes 7 then and 4 in the last step.
# (8 x 1 + 11 x 10) x 2,920 / 2.
# expect cost = 172280
# expect price energy R power 2030 a = -1
# expect price energy R power 2030 b = 10
# expect storage level R dam 2030 year = 8
format: 1
periods: {starts: [2030], end: 2030}
capacity_to_activity: 8760
chronological: true
slices:
  a: {share: 0.333333333333, hours: 2}
  b: {share: 0.333333333333, hours: 2}
  c: {share: 0.333333333333, hours: 2}
commodities: {power: {surplus: none}}
regions:
  R:
    demand: {power: {load: {a: 1, b: 5, c: 2}}}
    technologies: {gas: {outputs: {power: 1}, variable_cost: 10}}
    storages:
      dam:
        commodity: power
        can_charge: false
        cycle: restart
        initial_level: 8
        self_discharge: 50%
        inflow_power: {a: 10, b: 0, c: 0}
        spill_cost: 1
        energy: {residual_capacity: 12}
