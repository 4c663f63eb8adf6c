# The contract runs in winter only, at one rate. Winter wants 40 by day and 20 by night. A unit more in
# both costs 2 x 3 and spares 5 by day alone, so it stops at 20: 40 x 3 + (20 + 40) x 5.
# expect cost = 420
# expect flow tie firm Seller Buyer 2030 wd = 20
# expect flow tie firm Seller Buyer 2030 sd = 0
format: 1
periods: {starts: [2030], end: 2030}
slices: {wd: 0.25, wn: 0.25, sd: 0.25, sn: 0.25}
seasons: {winter: [wd, wn], summer: [sd, sn]}
commodities: {power: {}}
regions:
  Seller:
    technologies: {hydro: {outputs: {power: 1}, variable_cost: 3}}
  Buyer:
    demand: {power: {annual: 100, profile: {wd: 0.4, wn: 0.2, sd: 0.2, sn: 0.2}}}
    technologies: {gas: {outputs: {power: 1}, variable_cost: 5}}
trades:
  tie: {from: Seller, to: Buyer, commodity: power, residual_capacity: 100, contracts: {firm: {seasons: [winter]}}}
