# The keys of weather years.
format: 1
periods: {starts: [2030], end: 2030}
commodities: [power]
technologies:
  gas: {outputs: {power: 1}, emissions: {co2: 1}, variable_cost: 30, invest_cost: 10, life: 1}
regions:
  A:
    demand: {power: {annual: 10, shortage_cost: 100}}
    technologies: [gas]
    emission_caps: {co2: 11}
on_average: [emission_caps]
worst_years: {share: 0.25, weight: 0.5}
weather_years:
  mild: 0.75
  cold:
    regions: {A: {demand: {power: 16}}}
