# A small amount is no rounding noise just because a huge one stands beside it.
# The spring must run at 1e12 and costs nothing. The diesel serves 0.005 at 2,000, which makes 10.
# expect cost = 10
# expect activity Islet diesel  2030 = 0.005
# expect price energy Islet electricity 2030 year = 2000
format: 1
periods: {starts: [2030], end: 2030}
commodities: {electricity: {}, water: {}}
regions:
  Islet:
    demand: {electricity: {annual: 0.005}, water: {annual: 3}}
    technologies:
      spring: {outputs: {water: 1}, min_activity: 1e12}
      diesel: {outputs: {electricity: 1}, variable_cost: 2000}
