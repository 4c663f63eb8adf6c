# A's dam cannot stand before 2033, so gas serves two years, for 30. In 2032-35 the dam stands for 3/4
# of the time, so 4 are built, for 40. B must build 1, which takes four years: 25 in each, at 10 %, is 87.1713.
# expect cost = 157.1713
# expect capacity A dam 2032 = 3
# expect capacity A dam 2036 = 4
format: 1
periods: {starts: [2030, 2032, 2036], end: 2039}
commodities: {power: {}}
regions:
  A:
    demand: {power: 3}
    technologies:
      dam: {outputs: {power: 1}, invest_cost: 10, life: 7, lead_time: 3}
      gas: {outputs: {power: 1}, variable_cost: 5}
  B:
    discount_rate: 10%
    technologies:
      dam: {outputs: {power: 1}, invest_cost: 100, life: 1, lead_time: 4, min_new_capacity: [0, 1, 0]}
