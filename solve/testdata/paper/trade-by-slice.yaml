# A unit received costs 10 / 0.5 + 1 = 21 by day, and 10 / 0.8 + 20 = 32.5 by night, when B's own 30 is less.
# expect cost = 255
# expect price energy B power 2030 day = 21
# expect flow tie spot A B 2030 night = 0
format: 1
periods: {starts: [2030], end: 2030}
slices: {day: 0.5, night: 0.5}
commodities: {power: {}}
regions:
  A: {technologies: {coal: {outputs: {power: 1}, variable_cost: 10}}}
  B: {demand: {power: 10}, technologies: {gas: {outputs: {power: 1}, variable_cost: 30}}}
trades:
  tie: {from: A, to: B, commodity: power, efficiency: {day: 0.5, night: 0.8}, cost: {day: 1, night: 20}}
