# At 25 %, to the middle of 2028: running costs of 100 in mid-2030 and mid-2031 are worth 64 and 51.2.
# expect cost = 115.2
# expect price energy R power 2030 = 10
format: 1
periods: {starts: [2030], end: 2031}
discount_rate: 0.25
discount_year: 2028
commodities: {power: annual}
regions:
  R:
    demand: {power: 10}
    technologies: {plant: {outputs: {power: 1}, variable_cost: 10}}
