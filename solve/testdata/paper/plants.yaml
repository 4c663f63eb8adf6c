# In the 2030s stand 1 + 1 + 10 x 5/10 + 4 x 2/10, and in the 2040s 1 + 1 + 4 x 5/10. Gas gives the rest: 22 + 60.
# expect cost = 82
# expect capacity R coal 2030 = 7.8
# expect capacity R coal 2040 = 4
format: 1
periods: {starts: [2030, 2040], end: 2049}
commodities: {power: {}}
regions:
  R:
    demand: {power: 10}
    technologies:
      gas: {outputs: {power: 1}, variable_cost: 1}
      coal:
        outputs: {power: 1}
        residual_capacity: 1
        life: 35
        plants:
          lasting: 1
          old: {capacity: 10, commissioned: 2000}
          brief: {capacity: 4, commissioned: 2038, closes: 2045}
