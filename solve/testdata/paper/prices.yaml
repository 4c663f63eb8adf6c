# Prices are undiscounted whatever the slice, period and rate. Gas at 50 + 0.5 x 20 sets the price of energy.
# Only the peak needs turbines, whose fixed cost, 30, is the price of capacity.
# expect price energy R power 2030 day = 60
# expect price energy R power 2030 night = 60
# expect price energy R power 2033 day = 60
# expect price energy R power 2033 night = 60
# expect price peak R power 2030 day = 30
# expect price peak R power 2033 day = 30
# expect price emission R co2 2033 = 20
format: 1
capacity_to_activity: 8.76
periods: {starts: [2030, 2033], end: 2049}
discount_rate: 0.07
slices: {day: 0.3, night: 0.7}
commodities: {power: {}}
regions:
  R:
    demand: {power: {annual: 100}}
    peak: {power: {slices: [day]}}
    emission_prices: {co2: 20}
    technologies:
      gas: {outputs: {power: 1}, variable_cost: 50, emissions: {co2: 0.5}}
      turbine: {outputs: {power: 1}, variable_cost: 500, invest_cost: 0, life: 1, fixed_cost: 30}
