# Uses the keys of technologies whose activity has a fixed shape.
format: 1
periods: {starts: [2030, 2040], end: 2049}
slices: {day: 0.25, night: 0.25, summer: 0.5}
seasons: {winter: [day, night], summer: [summer]}
commodities: {power: {}, heat: annual, gas: annual}
anchors:
  - &later {residual_capacity: 20, invest_cost: 10, life: 20, delay: 2}
regions:
  A:
    demand: {power: 1, heat: {annual: 5, profile: {day: 0.5, night: 0.4, summer: 0.1}}}
    technologies:
      grid: {outputs: {power: 1, gas: 1}, variable_cost: 900, shortage: true}
      heater:
        <<: *later
        steady: year
        mix_by_slice: true
        follows: heat
        vintaged: true
        not_vintaged: [variable_cost]
        variable_cost: [1, 2]
        outputs: {heat: 1}
        modes: {electric: {inputs: {power: 1}}, burning: {inputs: {gas: 2}}, spare: {follows: power, inputs: {power: 3}}}
      fan: {steady: year, follows: heat, inputs: {power: 1}}
    storages:
      battery: {commodity: power, power: *later}
  B: {}
trades:
  tie: {<<: *later, between: [A, B], commodity: power}
