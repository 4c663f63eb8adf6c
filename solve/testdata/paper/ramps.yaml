# A step lasts two hours, so coal may rise by 0.4 of its capacity and fall by 0.5.
# A has 10 and runs 2, 6, 7, 2; gas gives the other 7 at 10. B builds 20, so as to rise by 8: 20 + 24.
# expect cost = 131
# expect capacity B coal 2030 = 20
format: 1
periods: {starts: [2030], end: 2030}
capacity_to_activity: 4
chronological: true
slices: {a: {share: 0.25, hours: 2}, b: {share: 0.25, hours: 2}, c: {share: 0.25, hours: 2}, d: {share: 0.25, hours: 2}}
commodities: {power: {surplus: none}}
technologies:
  coal: {outputs: {power: 1}, variable_cost: 1, ramp_up: 0.2, ramp_down: 0.25}
  gas: {outputs: {power: 1}, variable_cost: 10}
regions:
  A:
    demand: {power: {load: {a: 2, b: 10, c: 10, d: 2}}}
    technologies: {gas: {}, coal: {residual_capacity: 10}}
  B:
    demand: {power: {load: {a: 2, b: 10, c: 10, d: 2}}}
    technologies: {gas: {}, coal: {invest_cost: 1, life: 1}}
