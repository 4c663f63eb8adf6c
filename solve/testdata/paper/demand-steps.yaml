# Power costs 50. Consumers give up 10 % at 20 and 20 % at 40, but not the 30 % at 60: 200 + 800 + 70 x 50.
# expect cost = 4500
# expect given_up R power 2030 year = 30
format: 1
periods: {starts: [2030], end: 2030}
commodities: {power: {}}
regions:
  R:
    demand:
      power:
        annual: 100
        steps: [{share: 0.1, price: 20}, {share: 0.2, price: 40}, {share: 0.3, price: 60}]
    technologies: {gas: {outputs: {power: 1}, variable_cost: 50}}
