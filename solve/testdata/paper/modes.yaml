# One capacity, two modes. Gas, at 10, runs out at 60; oil, at 30, gives the other 40.
# The plant is built once: 100 x 2 + 600 + 1200.
# expect cost = 2000
# expect price energy R power 2030 year = 32
# expect activity R dual oil 2030 = 40
format: 1
periods: {starts: [2030], end: 2030}
commodities: {power: {}, gas: {balance: annual}}
regions:
  R:
    demand: {power: {annual: 100}}
    technologies:
      well: {outputs: {gas: 1}, max_activity: 120, variable_cost: 5}
      dual:
        outputs: {power: 1}
        invest_cost: 2
        life: 1
        modes:
          gas: {inputs: {gas: 2}}
          oil: {variable_cost: 30}
