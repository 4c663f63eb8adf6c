# A plant and a line are built for 10 and needed for 4 after 2040. Each costs 100 and 1 a year.
# The plant closes 6: 1000 + 100 + 40. The line comes and goes in units of 5, and closes one: 1000 + 100 + 50.
# expect cost = 2290
# expect capacity A plant 2040 = 4
format: 1
periods: {starts: [2030, 2040], end: 2049}
commodities: {power: {}}
regions:
  A:
    technologies:
      plant: {outputs: {power: 1}, invest_cost: 100, life: 20, fixed_cost: 1, can_retire: true}
  B:
    demand: {power: [10, 4]}
trades:
  line: {from: A, to: B, commodity: power, invest_cost: 100, life: 20, fixed_cost: 1, can_retire: true, unit_size: 5}
