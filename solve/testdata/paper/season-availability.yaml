# Hydro can give 100 in each season, but only 30 % of that in winter. Gas gives 20 at 9.
# expect cost = 180
format: 1
periods: {starts: [2030], end: 2030}
slices: {wd: 0.25, wn: 0.25, sd: 0.25, sn: 0.25}
seasons: {winter: [wd, wn], summer: [sd, sn]}
commodities: {power: {}}
regions:
  R:
    demand: {power: {annual: 100}}
    technologies:
      hydro: {outputs: {power: 1}, residual_capacity: 200, season_availability: {winter: 0.3}}
      gas: {outputs: {power: 1}, variable_cost: 9}
